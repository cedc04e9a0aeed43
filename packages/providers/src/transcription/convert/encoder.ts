import type { WhisperConfig } from '../whisper-config.ts';
import { DataType } from '../../conversion/graph.ts';
import type { Transformer } from '../../conversion/transformer.ts';

const FFT_SAMPLES = 400;
const HOP_SAMPLES = 160;
const BINS = FFT_SAMPLES / 2 + 1;

/** From up to 30 s of samples to the keys and values that each decoder layer attends to. */
export function buildEncoder(g: Transformer, config: WhisperConfig, melFilters: number[][]): void {
  const heads = config.decoder_attention_heads;
  let x = logMel(g, g.takes('samples', DataType.FLOAT, [1, 1, 'samples']), melFilters);
  for (const n of [1, 2]) {
    const parameters = [g.stored(`encoder.conv${n}.weight`), g.stored(`encoder.conv${n}.bias`)];
    x = g.op('Gelu', [g.op('Conv', [x, ...parameters], { strides: [n], pads: [1, 1] })]);
  }
  x = g.op('Transpose', [x], { perm: [0, 2, 1] });
  const frames = g.op('Shape', [x], { start: 1, end: 2 });
  const positions = g.op('Slice', [g.stored('encoder.embed_positions.weight'), g.ints(0), frames]);
  x = g.op('Add', [x, positions]);

  for (let n = 0; n < config.encoder_layers; n++) {
    const layer = `encoder.layers.${n}`;
    const attended = g.op('MultiHeadAttention', g.queryKeyValue(x, layer), { num_heads: heads });
    x = g.feedForward(g.op('Add', [x, g.linear(attended, `${layer}.self_attn.out_proj`)]), layer);
  }
  x = g.norm(x, 'encoder.layer_norm');

  for (let n = 0; n < config.decoder_layers; n++) {
    for (const part of ['k', 'v']) {
      const projected = g.linear(x, `decoder.layers.${n}.encoder_attn.${part}_proj`);
      g.gives(`audio_${part}${n}`, g.splitHeads(projected, heads));
    }
  }
}

/** Whisper's log-mel spectrogram, with the windowed Fourier transform as one convolution. */
function logMel(g: Transformer, samples: string, melFilters: number[][]): string {
  const basis = Float32Array.from({ length: 2 * BINS * FFT_SAMPLES }, (_, at) => {
    const row = Math.floor(at / FFT_SAMPLES);
    const turn = (at % FFT_SAMPLES) / FFT_SAMPLES;
    const wave = row < BINS ? Math.cos : Math.sin;
    return Math.sin(Math.PI * turn) ** 2 * wave(2 * Math.PI * (row % BINS) * turn);
  });
  const spectrum = g.op('Conv', [samples, g.constant(basis, [2 * BINS, 1, FFT_SAMPLES])], {
    strides: [HOP_SAMPLES],
    pads: [FFT_SAMPLES / 2, FFT_SAMPLES / 2 - HOP_SAMPLES],
  });
  // Each filter is there twice, to sum the squares of the real and the imaginary parts.
  const doubled = Float32Array.from(melFilters.flatMap((row) => [...row, ...row]));
  const filters = g.constant(doubled, [melFilters.length, 2 * BINS]);
  const mel = g.op('MatMul', [filters, g.op('Mul', [spectrum, spectrum])]);
  const log = g.op('Mul', [
    g.op('Log', [g.op('Max', [mel, g.float(1e-10)])]),
    g.float(Math.LOG10E),
  ]);
  const floored = g.op('Max', [log, g.op('Sub', [g.op('ReduceMax', [log]), g.float(8)])]);
  return g.op('Add', [g.op('Mul', [floored, g.float(0.25)]), g.float(1)]);
}
