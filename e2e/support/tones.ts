import type { Clip } from '@tutti/audio';

// Tests tell voices apart by pitch. Multiples of 100 Hz do not leak into each other over 10 ms.
const PITCHES_HZ = Array.from({ length: 20 }, (_, step) => 300 + 100 * step);
const RATE_HZ = 48_000;
const SYLLABLE_MS = 150;
/** Opus takes an unbroken tone for noise, and stops sending it. */
const PAUSE_MS = 50;
const AMPLITUDE = 0.25;
const AUDIBLE_AMPLITUDE = 0.02;
const PURITY = 0.7;

/** Stands for speech: one syllable of each pitch. */
export function syllables(pitchesHz: readonly number[]): Clip {
  const period = ((SYLLABLE_MS + PAUSE_MS) * RATE_HZ) / 1000;
  const samples = Float32Array.from({ length: pitchesHz.length * period }, (_, at) => {
    const voiced = at % period < (SYLLABLE_MS * RATE_HZ) / 1000;
    const hz = pitchesHz[Math.floor(at / period)] ?? 0;
    return voiced ? AMPLITUDE * Math.sin((2 * Math.PI * hz * at) / RATE_HZ) : 0;
  });
  return { samples, rateHz: RATE_HZ };
}

/** The pitch that fills 10 ms of audio, if there is one. */
export function pitchOf({ samples, rateHz }: Clip): number | undefined {
  let energy = 0;
  for (const sample of samples) energy += sample * sample;
  if (energy < (samples.length * AUDIBLE_AMPLITUDE ** 2) / 2) return undefined;
  return PITCHES_HZ.find((hz) => {
    // Goertzel's algorithm.
    const factor = 2 * Math.cos((2 * Math.PI * hz) / rateHz);
    let last = 0;
    let before = 0;
    for (const sample of samples) {
      const next = sample + factor * last - before;
      before = last;
      last = next;
    }
    const power = last * last + before * before - factor * last * before;
    return (2 * power) / samples.length > PURITY * energy;
  });
}

/** The pitches that last at least 50 ms in all, in the order in which they are first heard. */
export function pitchesIn({ samples, rateHz }: Clip): number[] {
  const size = rateHz / 100;
  const pieces = Array.from({ length: Math.floor(samples.length / size) }, (_, n) =>
    pitchOf({ samples: samples.subarray(n * size, (n + 1) * size), rateHz }),
  );
  return [...Map.groupBy(pieces, (hz) => hz)].flatMap(([hz, { length }]) =>
    hz !== undefined && length >= 5 ? [hz] : [],
  );
}
