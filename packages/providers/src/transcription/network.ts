import path from 'node:path';
import { float32, floatsOf, int64, openSession, type Tensor } from '../inference/onnx.ts';
import type { WhisperConfig } from './whisper-config.ts';

/** What the decoder expects after one token. */
export interface Prediction {
  logProbs: Float32Array;
  /** Where in the audio it was listening. */
  atMs: number;
}

/** The decoder, part of the way through one window of audio. */
export interface Decoding {
  /** Appends tokens, and predicts what follows each of those whose index is in `scored`. */
  feed(tokens: number[], scored: number[]): Promise<Prediction[]>;
  /** Takes back the last tokens fed. */
  rewind(count: number): void;
}

export type Network = (window: Float32Array) => Promise<Decoding>;

const FRAME_MS = 20;

export async function loadNetwork(
  dir: string,
  config: WhisperConfig,
  threads: { encoder: number; decoder: number },
): Promise<Network> {
  const encoder = await openSession(path.join(dir, 'encoder.onnx'), threads.encoder);
  const decoder = await openSession(path.join(dir, 'decoder.onnx'), threads.decoder);
  const cacheNames = decoder.inputNames.filter((name) => name.startsWith('past'));
  const heads = config.decoder_attention_heads;
  const headWidth = config.d_model / heads;

  /** The first `length` tokens of a layer's keys or values. */
  function shorten(cache: Float32Array, length: number): Tensor {
    const kept = new Float32Array(heads * length * headWidth);
    for (let head = 0; head < heads; head++) {
      const start = (head * cache.length) / heads;
      kept.set(cache.subarray(start, start + length * headWidth), head * length * headWidth);
    }
    return float32(kept, [1, heads, length, headWidth]);
  }

  return async (window) => {
    const state = { ...(await encoder.run({ samples: float32(window, [1, 1, window.length]) })) };
    for (const name of cacheNames) state[name] = shorten(new Float32Array(), 0);
    let length = 0;

    return {
      async feed(tokens, scored): Promise<Prediction[]> {
        const { log_probs, frames, ...caches } = await decoder.run({
          ...state,
          tokens: int64(tokens),
          positions: int64(tokens.map((_, index) => length + index)),
          scored: int64(scored, [scored.length]),
        });
        length += tokens.length;
        for (const [name, cache] of Object.entries(caches)) {
          state[name.replace('next', 'past')] = cache;
        }
        const size = config.vocab_size;
        return Array.from(floatsOf(frames), (frame, row) => ({
          logProbs: floatsOf(log_probs).subarray(row * size, (row + 1) * size),
          atMs: frame * FRAME_MS,
        }));
      },
      rewind(count): void {
        if (count === 0) return;
        length -= count;
        for (const name of cacheNames) state[name] = shorten(floatsOf(state[name]), length);
      },
    };
  };
}
