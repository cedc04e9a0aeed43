/** Runs one batch at a time. Whatever is added while one runs goes together in the next. */
export class Batches<Item = void> {
  readonly #run: (items: Item[]) => Promise<void>;
  #next: { items: Item[]; done: Promise<void> } | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(run: (items: Item[]) => Promise<void>) {
    this.#run = run;
  }

  /** Settles with a run that begins after this call. */
  add(item: Item): Promise<void> {
    if (!this.#next) {
      const items: Item[] = [];
      const done = this.#last.then(() => {
        this.#next = undefined;
        return this.#run(items);
      });
      this.#next = { items, done };
      this.#last = done.catch(() => undefined);
    }
    this.#next.items.push(item);
    return this.#next.done;
  }
}
