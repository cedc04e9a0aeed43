import { isDeepStrictEqual } from 'node:util';
import type { ToolRequest } from '@tutti/providers';
import type { ToolResult } from '../../tools/toolbox.ts';

/** Enough for a booking that spans several turns, and little of a small model's context. */
const MAX_ENTRIES_PER_ASKER = 8;
/** After this, the same request is more likely a new wish than a retry. */
const RETRY_WINDOW_MS = 60_000;

export interface LedgerEntry {
  readonly request: ToolRequest;
  readonly pending: Promise<ToolResult>;
  /** Undefined while the tool runs. */
  ended: { result: ToolResult; atMs: number } | undefined;
  /** The signal of the reply that is to tell of it, until that reply has been written. */
  owedBy: AbortSignal | undefined;
}

/** The tools that one agent has run in one call, kept apart by the person who asked. */
export class ToolLedger {
  readonly #byAsker = new Map<string, LedgerEntry[]>();

  /** Oldest first. */
  of(askerId: string): readonly LedgerEntry[] {
    return this.#byAsker.get(askerId) ?? [];
  }

  /**
   * Runs the request, unless a reply that was cut short has just done so. Then this reply takes over
   * that result, so that an interruption never books twice.
   */
  enter(
    askerId: string,
    request: ToolRequest,
    reply: AbortSignal,
    run: () => Promise<ToolResult>,
  ): LedgerEntry {
    const untold = this.of(askerId).findLast((entry) => isRetryOf(entry, request));
    if (untold) {
      untold.owedBy = reply;
      return untold;
    }
    const entry: LedgerEntry = {
      request,
      pending: run().then((result) => {
        entry.ended = { result, atMs: performance.now() };
        return result;
      }),
      ended: undefined,
      owedBy: reply,
    };
    this.#byAsker.set(askerId, [...this.of(askerId), entry].slice(-MAX_ENTRIES_PER_ASKER));
    return entry;
  }
}

function isRetryOf({ request, ended, owedBy }: LedgerEntry, next: ToolRequest): boolean {
  if (!owedBy?.aborted || request.name !== next.name) return false;
  if (!isDeepStrictEqual(request.arguments, next.arguments)) return false;
  return (
    !ended ||
    (ended.result.outcome === 'succeeded' && performance.now() - ended.atMs < RETRY_WINDOW_MS)
  );
}
