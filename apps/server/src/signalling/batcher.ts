/** Sends the first item after a quiet spell at once, and then at most one batch an interval. */
export class Batcher<Item> {
  readonly #intervalMs: number;
  readonly #send: (items: Item[]) => void;
  #pending: Item[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(intervalMs: number, send: (items: Item[]) => void) {
    this.#intervalMs = intervalMs;
    this.#send = send;
  }

  get pending(): readonly Item[] {
    return this.#pending;
  }

  add(item: Item): void {
    this.#pending.push(item);
    if (!this.#timer) this.#flush();
  }

  /** Drops whatever is pending. */
  close(): void {
    clearTimeout(this.#timer);
  }

  #flush(): void {
    this.#timer = undefined;
    if (this.#pending.length === 0) return;
    const items = this.#pending;
    this.#pending = [];
    this.#timer = setTimeout(() => this.#flush(), this.#intervalMs);
    this.#send(items);
  }
}
