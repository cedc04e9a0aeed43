/** A quiet room. A real microphone never sends pure silence. */
const NOISE_DBOV = -60;
const PEAK = Math.sqrt(3) * 10 ** (NOISE_DBOV / 20);
const LEHMER = { multiplier: 48_271, modulus: 2 ** 31 - 1 };

/** Adds noise that is the same in every run, and does not repeat within the audio. */
export function withRoomNoise(samples: Float32Array): Float32Array {
  let state = 1;
  return samples.map((sample) => {
    state = (state * LEHMER.multiplier) % LEHMER.modulus;
    return sample + PEAK * ((2 * state) / LEHMER.modulus - 1);
  });
}
