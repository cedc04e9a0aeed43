import { FRAME_MS } from '../messages.ts';

/** The last syllable, and the speech that it is compared with. */
const SYLLABLE_FRAMES = 6;
const RECENT_FRAMES = Math.round(5000 / FRAME_MS);
/** Frames this far under the peak are the room's decay, and not part of the last syllable. */
const DECAY_DB = 25;
/**
 * In read speech, two in three sentences end at least this much softer than their strong syllables,
 * and about half of the phrases before a pause do. Pitch told the two apart no better.
 */
const SOFTENING_DB = 2;

/** Whether a voice softened before it stopped, as it tends to at the end of a sentence. */
export class Cadence {
  readonly #levels: number[] = [];

  add(voicedLevelDbov: number): void {
    if (this.#levels.push(voicedLevelDbov) > RECENT_FRAMES) this.#levels.shift();
  }

  get softened(): boolean {
    const peak = Math.max(...this.#levels);
    const levels = this.#levels.slice(
      0,
      this.#levels.findLastIndex((level) => level > peak - DECAY_DB) + 1,
    );
    // A word or two has nothing to be compared with.
    if (levels.length < 3 * SYLLABLE_FRAMES) return true;
    const strong = levels.toSorted((a, b) => a - b)[Math.floor(levels.length * 0.75)] ?? peak;
    return Math.max(...levels.slice(-SYLLABLE_FRAMES)) <= strong - SOFTENING_DB;
  }
}
