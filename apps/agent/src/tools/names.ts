const MOST_CHARS = 64;

/** Gives each tool a name that every model accepts, and that means the same tool for a whole call. */
export class ToolNames {
  readonly #given = new Map<string, string>();

  /** `source` tells apart two tools that want one name. The first to ask gets it as it is. */
  of(source: number, wanted: string): string {
    const key = `${source}/${wanted}`;
    const known = this.#given.get(key);
    if (known) return known;
    const taken = new Set(this.#given.values());
    const plain = wanted.replaceAll(/[^\w-]/g, '_');
    const base = /^[a-z]/i.test(plain) ? plain : `tool_${plain}`;
    let name = base.slice(0, MOST_CHARS);
    for (let nth = 2; taken.has(name); nth++) {
      name = `${base.slice(0, MOST_CHARS - `_${nth}`.length)}_${nth}`;
    }
    this.#given.set(key, name);
    return name;
  }
}
