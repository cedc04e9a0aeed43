import type { Step } from '../step.ts';
import type { Script } from './script.ts';

/** After a pause it backs up a little, as a person would, so that no word is lost. */
const REWIND_MS = 400;
/** So near the end, stopping would be stranger than finishing the word. */
const FINISH_ANYWAY_MS = 350;
/** A clause that is not reported as played this long after it should have been, never will be. */
const OVERRUN_MS = 3000;

/** How far one reply has been played. */
export class Playback {
  /** The clause that is playing, or is next. */
  clause = 0;
  startedAtMs: number | undefined;
  /** When its sound last stopped. */
  stoppedAtMs = -Infinity;
  /** When the present clause would have begun, had it played without a break. */
  #originMs: number | undefined;
  /** How much of the present clause has been heard. */
  #heardMs = 0;
  readonly #ids: { replyId: string; agentId: string };
  readonly #script: Script;

  constructor(replyId: string, agentId: string, script: Script) {
    this.#ids = { replyId, agentId };
    this.#script = script;
  }

  get isPlaying(): boolean {
    return this.#originMs !== undefined;
  }

  /** Plays on, if there is audio to play. */
  play(step: Step): void {
    if (
      this.#originMs !== undefined &&
      step.reached(this.#originMs + (this.#durationMs ?? 0) + OVERRUN_MS)
    ) {
      this.halt(step);
      this.#nextClause();
    }
    const durationMs = this.#durationMs;
    if (this.isPlaying || durationMs === undefined) return;
    const fromMs = this.#heardMs > 2 * REWIND_MS ? this.#heardMs - REWIND_MS : 0;
    this.startedAtMs ??= step.nowMs;
    this.#originMs = step.nowMs - fromMs;
    step.emit({ type: 'play', ...this.#ids, clause: this.clause, fromMs });
    step.reached(this.#originMs + durationMs + OVERRUN_MS);
  }

  pause(step: Step): void {
    if (this.#originMs === undefined) return;
    const isLast = this.#script.complete && this.clause === this.#script.clauses.length - 1;
    if (isLast && (this.#durationMs ?? 0) - (step.nowMs - this.#originMs) < FINISH_ANYWAY_MS)
      this.play(step);
    else this.halt(step);
  }

  halt(step: Step): void {
    if (!this.isPlaying) return;
    this.#heardMs = this.#positionMs(step.nowMs);
    this.#originMs = undefined;
    this.stoppedAtMs = step.nowMs;
    step.emit({ type: 'halt', agentId: this.#ids.agentId });
  }

  played(step: Step, clause: number): void {
    if (clause !== this.clause || !this.isPlaying) return;
    this.stoppedAtMs = step.nowMs;
    this.#nextClause();
  }

  /** The words that the room has heard. Within a clause, letters are taken to last equally long. */
  spokenText(nowMs: number): string {
    const current = this.#script.clauses[this.clause]?.text ?? '';
    const letters = Math.round(
      (current.length * this.#positionMs(nowMs)) / (this.#durationMs || Infinity),
    );
    const wholeWords = `${current} `.slice(0, letters + 1).replace(/\S*$/, '');
    return `${this.#script.textOf(0, this.clause)} ${wholeWords}`.trim();
  }

  get #durationMs(): number | undefined {
    const audio = this.#script.clauses[this.clause]?.audio;
    return audio?.state === 'ready' ? audio.durationMs : undefined;
  }

  #positionMs(nowMs: number): number {
    const playedMs = Math.min(nowMs - (this.#originMs ?? nowMs), this.#durationMs ?? 0);
    return Math.max(this.#heardMs, playedMs);
  }

  #nextClause(): void {
    this.clause++;
    this.#originMs = undefined;
    this.#heardMs = 0;
  }
}
