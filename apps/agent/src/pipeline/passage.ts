import { FRAME_MS } from '@tutti/audio';
import { LETTER_MS, type PassageProgress } from '@tutti/conversation';
import type { PassageWriter } from './speech-link.ts';
import { VOICE_RATE_HZ } from './voice.ts';

const SAMPLES_PER_MS = VOICE_RATE_HZ / 1000;
const FRAME_SAMPLES = FRAME_MS * SAMPLES_PER_MS;
/** Playing begins with this much in hand, so that one late packet leaves no gap. */
const LEAD_SAMPLES = 120 * SAMPLES_PER_MS;
/** A model that runs on is cut off at four minutes, as a written reply is. */
const MAX_SAMPLES = 240 * VOICE_RATE_HZ;

/** Holds streamed audio for playing, and tells the conversation how much there is. */
export class Passage implements PassageWriter {
  /** The furthest point that has been sent to the room. */
  playedMs = 0;
  readonly #onProgress: (progress: PassageProgress) => void;
  #buffer = new Float32Array(VOICE_RATE_HZ);
  #length = 0;
  #text = '';
  #ended = false;

  constructor(onProgress: (progress: PassageProgress) => void) {
    this.#onProgress = onProgress;
  }

  /** Until the end it is whole frames, so that what comes next joins on with no padding. */
  get samples(): Float32Array {
    const spare = this.#ended ? 0 : this.#length % FRAME_SAMPLES;
    return this.#buffer.subarray(0, this.#length - spare);
  }

  addAudio(samples: Float32Array): void {
    if (this.#ended) return;
    const length = this.#length + samples.length;
    if (length > MAX_SAMPLES) return this.end('cut-short');
    if (length > this.#buffer.length) {
      const larger = new Float32Array(Math.min(2 * length, MAX_SAMPLES));
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(samples, this.#length);
    this.#length = length;
    this.#report();
  }

  addText(text: string): void {
    if (this.#ended) return;
    this.#text += text;
    this.#report();
  }

  end(how: 'whole' | 'cut-short'): void {
    if (this.#ended) return;
    this.#ended = true;
    if (how === 'cut-short') {
      const letters = Math.round(this.#length / SAMPLES_PER_MS / LETTER_MS);
      this.#text = `${this.#text} `.slice(0, letters + 1).replace(/\S*$/, '');
    }
    this.#report();
  }

  #report(): void {
    if (this.#length < (this.#ended ? 1 : LEAD_SAMPLES)) return;
    const durationMs = this.samples.length / SAMPLES_PER_MS;
    this.#onProgress({ text: this.#text, durationMs, ended: this.#ended });
  }
}
