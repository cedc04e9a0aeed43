import type { HistoryEntry, Person } from './history.ts';

/** What sets an agent that plays a part apart from one that is itself. */
export interface Character {
  /** It heard nothing that began before this. */
  sinceMs: number;
  /** People who play the same part, or did. What they said, the character said. */
  actorIds: readonly string[];
}

/** The history as a character lived it. */
export function livedBy(
  who: Person,
  { sinceMs, actorIds }: Character,
  history: readonly HistoryEntry[],
): HistoryEntry[] {
  return history.flatMap((entry): HistoryEntry[] => {
    const { atMs } = entry;
    if (atMs < sinceMs) return [];
    if (!actorIds.includes(entry.who.id)) return [entry];
    // A character does not come and go with its actor's connection.
    if (!('text' in entry)) return [];
    return [{ kind: 'replied', who, atMs, text: entry.text, interrupted: false }];
  });
}
