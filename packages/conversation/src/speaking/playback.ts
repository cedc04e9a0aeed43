import type { Step } from '../step.ts';
import type { Script } from './script.ts';

/** After a pause it backs up a little, as a person would, so that no word is lost. */
const REWIND_MS = 400;
/** So near the end, stopping would be stranger than finishing the word. */
const FINISH_ANYWAY_MS = 350;
/** A clause that is not reported as played this long after it should have been, never will be. */
const OVERRUN_MS = 3000;
/** About how long a letter takes to say. It places the words of a passage that is still coming. */
export const LETTER_MS = 65;

/** How far one reply has been played. */
export class Playback {
  /** The clause that is playing, or is next. */
  clause = 0;
  /** When it began, or began again after a rest. */
  startedAtMs: number | undefined;
  /** When its sound last stopped. */
  stoppedAtMs = -Infinity;
  /** When the present clause would have begun, had it played without a break. */
  #originMs: number | undefined;
  /** How much of the present clause has been heard. */
  #heardMs = 0;
  /** Where the audio that was last sent to be played ends. A passage may have grown since. */
  #sentToMs = 0;
  /** All of a passage that had come was played, so it goes on from there with no backing up. */
  #ranOut = false;
  /** The first clause since the last rest. */
  #firstClause = 0;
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
    const passage = this.#script.clauses[this.clause]?.passage;
    if (passage && this.#heardMs >= durationMs) return;
    const rewoundMs = this.#heardMs > 2 * REWIND_MS ? this.#heardMs - REWIND_MS : 0;
    const fromMs = this.#ranOut ? this.#heardMs : rewoundMs;
    this.#ranOut = false;
    this.#sentToMs = durationMs;
    this.startedAtMs ??= step.nowMs;
    this.#originMs = step.nowMs - fromMs;
    step.emit({
      type: 'play',
      ...this.#ids,
      clause: this.clause,
      fromMs,
      ...(passage && { passage: passage.id }),
    });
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
    if (!this.#script.clauses[clause]?.passage) return this.#nextClause();
    this.#originMs = undefined;
    this.#heardMs = this.#sentToMs;
    this.#ranOut = true;
    this.leaveSpentPassage();
  }

  /** A passage may turn out to have ended only after all of it has been played. */
  leaveSpentPassage(): void {
    const isClosed = this.#script.clauses[this.clause]?.passage?.open === false;
    if (isClosed && !this.isPlaying && this.#heardMs >= (this.#durationMs ?? 0)) this.#nextClause();
  }

  /** Sets aside what has been played. The rest is then as a reply that has not begun. */
  rest(): void {
    this.#firstClause = this.clause;
    this.startedAtMs = undefined;
  }

  /** The words that the room has heard. Within a clause, letters are taken to last equally long. */
  spokenText(nowMs: number): string {
    const clause = this.#script.clauses[this.clause];
    const current = clause?.text ?? '';
    const expectedMs = clause?.passage?.open ? current.length * LETTER_MS : 0;
    const wholeMs = Math.max(this.#durationMs ?? 0, expectedMs);
    const letters = Math.round((current.length * this.#positionMs(nowMs)) / (wholeMs || Infinity));
    const wholeWords = `${current} `.slice(0, letters + 1).replace(/\S*$/, '');
    return `${this.#script.textOf(this.#firstClause, this.clause)} ${wholeWords}`.trim();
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
    this.#ranOut = false;
  }
}
