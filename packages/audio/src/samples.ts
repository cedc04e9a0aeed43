import { SILENT_DBOV } from './rtp.ts';

export function concatenate(parts: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The RMS level, where 0 is full scale. */
export function levelDbov(samples: Float32Array): number {
  let energy = 0;
  for (const sample of samples) energy += sample * sample;
  if (energy === 0) return SILENT_DBOV;
  return Math.min(0, Math.max(SILENT_DBOV, 10 * Math.log10(energy / samples.length)));
}

/** Cuts audio that comes in pieces of any length into frames of one length. */
export class Framer {
  #frame: Float32Array;
  #filled = 0;

  constructor(frameSamples: number) {
    this.#frame = new Float32Array(frameSamples);
  }

  push(samples: Float32Array): Float32Array[] {
    const frames: Float32Array[] = [];
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + this.#frame.length - this.#filled);
      this.#frame.set(piece, this.#filled);
      this.#filled += piece.length;
      at += piece.length;
      if (this.#filled === this.#frame.length) frames.push(...this.flush());
    }
    return frames;
  }

  /** Gives what is left over, padded with silence. */
  flush(): Float32Array[] {
    if (this.#filled === 0) return [];
    const frame = this.#frame;
    this.#frame = new Float32Array(frame.length);
    this.#filled = 0;
    return [frame];
  }
}
