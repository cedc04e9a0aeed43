/** The cosine of two unit vectors, or 0 when either is missing. */
export function similarity(a: Float32Array | undefined, b: Float32Array | undefined): number {
  if (!a || !b) return 0;
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] ?? 0) * (b[at] ?? 0);
  return sum;
}

/** How much a keyword tells, given how many of the texts have it: BM25's inverse frequency. */
export function rarity(textsWithIt: number, texts: number): number {
  return Math.log(1 + (Math.max(texts, 1) + 0.5) / (Math.max(textsWithIt, 1) + 0.5));
}
