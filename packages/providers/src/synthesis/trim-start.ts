/** Speech starts where the level first reaches this share of its peak. */
const ONSET_SHARE = 0.02;
/** Kept before the onset, for soft first sounds such as "f" and "h". */
const LEAD_IN_MS = 20;

/** Silence before a clause would only delay it. */
export function trimStart(samples: Float32Array, rateHz: number): Float32Array {
  let peak = 0;
  for (const sample of samples) peak = Math.max(peak, Math.abs(sample));
  const onset = samples.findIndex((sample) => Math.abs(sample) >= peak * ONSET_SHARE);
  return samples.subarray(Math.max(0, onset - Math.round((LEAD_IN_MS * rateHz) / 1000)));
}
