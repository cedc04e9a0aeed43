import type { HistoryEntry } from '@tutti/conversation';

/** About 1,500 tokens, which leaves room for the rest in a small model's context of 4,096. */
export const HISTORY_BUDGET_CHARS = 6000;
/** No entry counts for less, so that the window never reaches the history's own moving start. */
const MIN_ENTRY_CHARS = 40;

/**
 * Where the part of the history that the model sees begins. It fills between half and all of the
 * budget, and starts at the roundest moment in that range. That stays the roundest for many turns,
 * so prompts keep their prefix, with no state to keep between them.
 */
export function windowStart(
  history: readonly HistoryEntry[],
  charsOf: (entry: HistoryEntry) => number,
): number {
  let chars = 0;
  let best = { at: history.length, roundness: -1 };
  for (const [at, entry] of [...history.entries()].toReversed()) {
    chars += Math.max(MIN_ENTRY_CHARS, charsOf(entry));
    if (chars > HISTORY_BUDGET_CHARS) return best.at;
    if (chars < HISTORY_BUDGET_CHARS / 2) continue;
    // The highest bit of the clock that turned over since the entry before.
    const roundness = 32 - Math.clz32(entry.atMs ^ (history[at - 1]?.atMs ?? entry.atMs));
    if (roundness >= best.roundness) best = { at, roundness };
  }
  return 0;
}
