import { createHash } from 'node:crypto';

/** About twenty minutes of speech, shared by everyone who is in the middle of a long turn. */
const MAX_PIECES = 64;

/**
 * A long turn is transcribed again at every pause, and all but its last piece are the same each
 * time. Remembering those keeps the wait from growing with the length of the turn.
 */
export class FinishedPieces {
  readonly #texts = new Map<string, string>();

  async textOf(
    samples: Float32Array,
    hints: readonly string[],
    transcribe: () => Promise<string>,
  ): Promise<string> {
    const key = createHash('sha256').update(samples).update(hints.join('\n')).digest('base64');
    const text = this.#texts.get(key) ?? (await transcribe());
    this.#texts.delete(key);
    this.#texts.set(key, text);
    const [oldest = key] = this.#texts.keys();
    if (this.#texts.size > MAX_PIECES) this.#texts.delete(oldest);
    return text;
  }
}
