import type { Step } from '../step.ts';

/** Transcription that takes longer than this is not keeping up with the talk. */
const BEHIND_AFTER_MS = 2000;
/** It must keep up for this long before partial captions return, or they would tip it back over. */
const RECOVERY_MS = 5000;

/** Whether the agent is behind the room. */
export class Load {
  #lastLateMs = -Infinity;
  #late = false;
  behind = false;

  /** Something had to be dropped. */
  overflowed(step: Step): void {
    this.#lastLateMs = step.nowMs;
  }

  advance(step: Step, oldestWaitSinceMs: number): void {
    const late = step.reached(oldestWaitSinceMs + BEHIND_AFTER_MS);
    if (late || this.#late) this.#lastLateMs = step.nowMs;
    this.#late = late;
    this.behind = !step.reached(this.#lastLateMs + RECOVERY_MS);
  }
}
