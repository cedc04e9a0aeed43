import type { Effect } from './messages.ts';

/** One moment of the conversation: the time going in, and the effects and deadline coming out. */
export class Step {
  readonly nowMs: number;
  readonly newId: () => string;
  readonly effects: Effect[] = [];
  deadlineMs: number | undefined;

  constructor(nowMs: number, newId: () => string) {
    this.nowMs = nowMs;
    this.newId = newId;
  }

  emit(effect: Effect): void {
    this.effects.push(effect);
  }

  /**
   * Whether a time has come. If it has not, the conversation asks to be woken by then. Since asking
   * is the only way to wait, no wait can lack its timer.
   */
  reached(atMs: number): boolean {
    if (this.nowMs >= atMs) return true;
    if (atMs < (this.deadlineMs ?? Infinity)) this.deadlineMs = atMs;
    return false;
  }
}
