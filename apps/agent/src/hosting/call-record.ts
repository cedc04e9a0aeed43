import { MAX_HISTORY_ENTRIES, type HistoryEntry } from '@tutti/conversation';
import type { Database } from '@tutti/db';
import type { Segment, TurnReport } from '@tutti/protocol';
import { Routine, type Logger } from '@tutti/service';

const RETRY_MS = 1000;
/** Hours of talk. Past it, a database that is still down costs the newest words, not the process. */
const MAX_UNWRITTEN = 10_000;

/** Writes a call's transcript and timings as they come, and holds them through a database outage. */
export class CallRecord {
  readonly #db: Database;
  readonly #callId: string;
  readonly #segments: Segment[] = [];
  readonly #turns: TurnReport[] = [];
  readonly #writer: Routine;

  constructor(db: Database, callId: string, log: Logger) {
    this.#db = db;
    this.#callId = callId;
    this.#writer = new Routine('write the transcript', RETRY_MS, log, () => this.#write());
  }

  get isWritten(): boolean {
    return this.#segments.length + this.#turns.length === 0;
  }

  addSegment(segment: Segment): void {
    if (this.#segments.length < MAX_UNWRITTEN) this.#segments.push(segment);
    this.#writer.wake();
  }

  addTurn(turn: TurnReport): void {
    if (this.#turns.length < MAX_UNWRITTEN) this.#turns.push(turn);
    this.#writer.wake();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#writer[Symbol.asyncDispose]();
  }

  async #write(): Promise<void> {
    const [segments, turns] = [[...this.#segments], [...this.#turns]];
    if (segments.length > 0) await this.#db.transcripts.addSegments(this.#callId, segments);
    this.#segments.splice(0, segments.length);
    if (turns.length > 0) await this.#db.transcripts.addTurns(this.#callId, turns);
    this.#turns.splice(0, turns.length);
  }
}

/** What was said before this host took the call over. */
export function lastSegments(db: Database, callId: string): Promise<Segment[]> {
  return db.transcripts.segments(callId, MAX_HISTORY_ENTRIES);
}

export function historyOf(segments: readonly Segment[]): HistoryEntry[] {
  return segments.map(({ kind, role, participantId: id, speaker: name, text, startMs: atMs }) => {
    const entry = { who: { id, name }, text, atMs };
    if (role === 'agent') return { kind: 'replied', interrupted: false, ...entry };
    return { kind: kind === 'chat' ? 'typed' : 'said', ...entry };
  });
}
