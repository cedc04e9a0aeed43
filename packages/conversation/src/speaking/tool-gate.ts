import type { ToolOutcome } from '../messages.ts';
import type { Step } from '../step.ts';
import type { Reply } from './reply.ts';

const TOOL_TIMEOUT_MS = 20_000;

/** A tool has effects, so it waits until its reply is surely wanted. Once begun, it is never stopped. */
export class ToolGate {
  readonly #calls = new Map<string, { replyId: string; startedAtMs: number | undefined }>();

  request(callId: string, replyId: string): void {
    if (!this.#calls.has(callId)) this.#calls.set(callId, { replyId, startedAtMs: undefined });
  }

  finished(step: Step, callId: string): void {
    if (this.#calls.get(callId)?.startedAtMs !== undefined) this.#settle(step, callId, 'finished');
  }

  advance(step: Step, replyOf: (replyId: string) => Reply | undefined): void {
    for (const [callId, call] of this.#calls) {
      const reply = replyOf(call.replyId);
      if (call.startedAtMs === undefined && reply?.committedAtMs !== undefined) {
        call.startedAtMs = step.nowMs;
        step.emit({ type: 'run-tool', callId });
      }
      if (call.startedAtMs === undefined) {
        if (!reply) this.#settle(step, callId, 'canceled');
      } else if (step.reached(call.startedAtMs + TOOL_TIMEOUT_MS)) {
        this.#settle(step, callId, 'timed-out');
      }
    }
  }

  #settle(step: Step, callId: string, outcome: ToolOutcome): void {
    this.#calls.delete(callId);
    step.emit({ type: 'tool-result', callId, outcome });
  }
}
