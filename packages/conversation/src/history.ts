export interface Person {
  id: string;
  name: string;
}

/** Times are on the call's clock. */
export type HistoryEntry =
  | { kind: 'joined' | 'left'; who: Person; atMs: number }
  | { kind: 'said' | 'typed'; who: Person; atMs: number; text: string }
  /** An agent's words, as far as they were played. */
  | { kind: 'replied'; who: Person; atMs: number; text: string; interrupted: boolean };

/** Everything that is needed to write one reply. */
export interface Question {
  agent: Person;
  asker: Person & { joinedAtMs: number };
  /** What was said or typed, without the agent's name. It is '' when that was all. */
  text: string;
  /** The reply is typed, to the asker alone. Otherwise it is spoken to the room. */
  private: boolean;
  /** The people in the call now, and the other agents. */
  people: readonly Person[];
  otherAgents: readonly Person[];
  /** What came before the question, oldest first. It is bounded, however long the call. */
  history: readonly HistoryEntry[];
}

/** About a quarter of an hour of lively talk. Older words are in the stored transcript. */
export const MAX_HISTORY_ENTRIES = 200;
const MAX_PRIVATE_ENTRIES = 8;

/** The recent past of a call, in the order in which things began. */
export class History {
  readonly #shared: HistoryEntry[] = [];
  /** By the id of the person. Nobody else's question is ever given these. */
  readonly #private = new Map<string, HistoryEntry[]>();

  add(entry: HistoryEntry): void {
    insert(this.#shared, entry, MAX_HISTORY_ENTRIES);
  }

  addPrivate(personId: string, entry: HistoryEntry): void {
    const entries = this.#private.get(personId) ?? [];
    this.#private.set(personId, entries);
    insert(entries, entry, MAX_PRIVATE_ENTRIES);
  }

  forgetPrivate(personId: string): void {
    this.#private.delete(personId);
  }

  /** What the room has heard, with one person's private exchanges if their id is given. */
  entries(privateToId?: string): HistoryEntry[] {
    const own = privateToId === undefined ? undefined : this.#private.get(privateToId);
    return [...this.#shared, ...(own ?? [])].toSorted((a, b) => a.atMs - b.atMs);
  }
}

function insert(entries: HistoryEntry[], entry: HistoryEntry, limit: number): void {
  entries.splice(entries.findLastIndex(({ atMs }) => atMs <= entry.atMs) + 1, 0, entry);
  if (entries.length > limit) entries.shift();
}
