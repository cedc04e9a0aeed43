import { SILENT_DBOV } from './rtp.ts';

/** Mono audio, with samples from -1 to 1. */
export interface Clip {
  samples: Float32Array;
  rateHz: number;
}

/** Clips what is past full scale. */
export function toInt16(samples: Float32Array): Int16Array {
  const pcm = new Int16Array(samples.length);
  for (let at = 0; at < samples.length; at++) {
    pcm[at] = Math.max(-32_768, Math.min(32_767, Math.round((samples[at] ?? 0) * 32_768)));
  }
  return pcm;
}

/** Averages interleaved channels into one. */
export function fromInt16(pcm: Int16Array, channels = 1): Float32Array {
  const samples = new Float32Array(Math.floor(pcm.length / channels));
  for (let frame = 0, at = 0; frame < samples.length; frame++) {
    let sum = 0;
    for (let channel = 0; channel < channels; channel++) sum += pcm[at++] ?? 0;
    samples[frame] = sum / channels / 32_768;
  }
  return samples;
}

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
