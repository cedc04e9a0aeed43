import type { Token } from './greedy.ts';

export function repeatStart(tokens: readonly Token[]): number | undefined {
  const at = tokens.length - 3;
  return at >= 2 && [0, 1, 2].every((i) => tokens[at + i]?.id === tokens[i]?.id) ? at : undefined;
}
