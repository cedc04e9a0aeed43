import type { ToolOutcome } from '../messages.ts';
import type { Step } from '../step.ts';
import type { Reply } from './reply.ts';

/** Only a backstop, since tools have their own timeouts. It allows for a host's approval first. */
const TOOL_TIMEOUT_MS = 180_000;

/** A tool has effects, so it waits until its reply is surely wanted. Once begun, it is never stopped. */
export class ToolGate {
  readonly #calls = new Map<
    string,
    { reply: Reply | undefined; startedAtMs: number | undefined }
  >();

  request(callId: string, reply: Reply | undefined): void {
    if (this.#calls.has(callId)) return;
    this.#calls.set(callId, { reply, startedAtMs: undefined });
    reply?.toolRequested();
  }

  finished(step: Step, callId: string): void {
    if (this.#calls.get(callId)?.startedAtMs !== undefined) this.#settle(step, callId, 'finished');
  }

  advance(step: Step, replyOf: (replyId: string) => Reply | undefined): void {
    for (const [callId, call] of this.#calls) {
      const reply = call.reply && replyOf(call.reply.id);
      if (call.startedAtMs === undefined && reply?.committedAtMs !== undefined) {
        call.startedAtMs = step.nowMs;
        step.emit({ type: 'run-tool', callId });
      }
      if (call.startedAtMs === undefined) {
        if (!reply) this.#settle(step, callId, 'canceled');
      } else if (step.reached(call.startedAtMs + TOOL_TIMEOUT_MS)) {
        this.#settle(step, callId, 'timed-out');
        // The reply has been advanced already in this step, and must start its own timers again.
        step.reached(step.nowMs + 1);
      }
    }
  }

  #settle(step: Step, callId: string, outcome: ToolOutcome): void {
    this.#calls.get(callId)?.reply?.toolEnded(step);
    this.#calls.delete(callId);
    step.emit({ type: 'tool-result', callId, outcome });
  }
}
