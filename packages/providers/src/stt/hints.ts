export interface HintLimits {
  termChars: number;
  /** For all terms together. */
  tokens: number;
}

const MAX_TERMS = 100;

/** The first terms that fit, each once. Vendors refuse a whole request for one term too many. */
export function fitHints(vocabulary: readonly string[], limits: HintLimits): string[] {
  const terms = new Set<string>();
  let tokens = 0;
  for (const entry of vocabulary) {
    const term = entry
      .toWellFormed()
      .replaceAll(/[\s\p{Cc}]+/gu, ' ')
      .trim();
    if (!term || term.length > limits.termChars || terms.has(term)) continue;
    tokens += estimateTokens(term);
    if (tokens > limits.tokens || terms.size === MAX_TERMS) break;
    terms.add(term);
  }
  return [...terms];
}

/** On the high side, as names are rare words: two ASCII letters a token, or one other byte. */
function estimateTokens(term: string): number {
  const asciiChars = term.replaceAll(/\P{ASCII}/gu, '').length;
  return Math.ceil(asciiChars / 2) + (Buffer.byteLength(term) - asciiChars) + 1;
}
