import type { Unsubscribe } from '@tutti/service';
import type { Journal } from '../journal.ts';

/** Follows a journal, and reads it whole only at first and after an outage. */
export class JournalCopy<Entry extends { id: string; atMs: number }> {
  readonly #journal: Journal<Entry>;
  #entries: Entry[] = [];
  #unsubscribe: Unsubscribe | undefined;
  #behind = true;

  constructor(journal: Journal<Entry>) {
    this.#journal = journal;
  }

  get entries(): Entry[] {
    return this.#entries;
  }

  markBehind(): void {
    this.#behind = true;
  }

  async refresh(): Promise<void> {
    this.#unsubscribe ??= await this.#journal.subscribe((entry) => {
      this.#keep([...this.#entries, entry]);
    });
    const stored = this.#behind ? await this.#journal.read() : [];
    this.#behind = false;
    this.#keep([...stored, ...this.#entries]);
  }

  [Symbol.dispose](): void {
    this.#unsubscribe?.();
  }

  /** An entry that comes during the first read is both in it and announced. */
  #keep(entries: Entry[]): void {
    const distinct = new Map(entries.map((entry) => [entry.id, entry]));
    this.#entries = this.#journal.trim([...distinct.values()].toSorted((a, b) => a.atMs - b.atMs));
  }
}
