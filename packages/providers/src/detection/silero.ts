import { float32, floatsOf, int64, openSession } from '../inference/onnx.ts';
import { DETECTOR_FRAME_SAMPLES, SPEECH_RATE_HZ } from '../interfaces.ts';

/** The model expects the end of the previous frame in front of each frame. */
const CONTEXT_SAMPLES = 64;
const INPUT_SAMPLES = CONTEXT_SAMPLES + DETECTOR_FRAME_SAMPLES;
const STATE_SIZE = 128;

/** What the model remembers of one speaker. */
export class SileroStream {
  readonly context = new Float32Array(CONTEXT_SAMPLES);
  readonly layers = [new Float32Array(STATE_SIZE), new Float32Array(STATE_SIZE)];
}

export interface SileroFrame {
  stream: SileroStream;
  samples: Float32Array;
}

/** The chance of speech in each frame. A stream may appear once in a batch. */
export type Silero = (batch: readonly SileroFrame[]) => Promise<Float32Array>;

export async function loadSilero(file: string): Promise<Silero> {
  const session = await openSession(file, 1);
  const sr = int64([SPEECH_RATE_HZ], []);

  return async (batch) => {
    const input = new Float32Array(batch.length * INPUT_SAMPLES);
    const state = new Float32Array(2 * batch.length * STATE_SIZE);
    const offset = (layer: number, row: number): number =>
      (layer * batch.length + row) * STATE_SIZE;
    for (const [row, { stream, samples }] of batch.entries()) {
      input.set(stream.context, row * INPUT_SAMPLES);
      input.set(samples, row * INPUT_SAMPLES + CONTEXT_SAMPLES);
      stream.context.set(samples.subarray(-CONTEXT_SAMPLES));
      stream.layers.forEach((values, layer) => state.set(values, offset(layer, row)));
    }
    const result = await session.run({
      input: float32(input, [batch.length, INPUT_SAMPLES]),
      state: float32(state, [2, batch.length, STATE_SIZE]),
      sr,
    });
    const next = floatsOf(result.stateN);
    for (const [row, { stream }] of batch.entries()) {
      stream.layers.forEach((values, layer) => {
        values.set(next.subarray(offset(layer, row), offset(layer, row) + STATE_SIZE));
      });
    }
    return floatsOf(result.output);
  };
}
