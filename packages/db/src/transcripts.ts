import { segment, turnReport, type Segment, type TurnReport } from '@tutti/protocol';
import type { PrismaClient } from './generated/client.ts';

/** What was said in calls. Rows carry their own ids, so a write can be repeated after a failure. */
export class Transcripts {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }

  async addSegments(callId: string, segments: readonly Segment[]): Promise<void> {
    const data = segments.map((row) => ({ ...row, callId }));
    await this.#prisma.segment.createMany({ data, skipDuplicates: true });
  }

  async addTurns(callId: string, turns: readonly TurnReport[]): Promise<void> {
    const data = turns.map((row) => ({ ...row, callId }));
    await this.#prisma.turn.createMany({ data, skipDuplicates: true });
  }

  /** In the order of speaking. With `last`, only that many from the end. */
  async segments(callId: string, last?: number): Promise<Segment[]> {
    const rows = await this.#prisma.segment.findMany({
      where: { callId },
      orderBy: [{ startMs: 'desc' }, { id: 'desc' }],
      take: last,
    });
    return rows.toReversed().map((row) => segment.parse(row));
  }

  /**
   * The last `count` chat messages before a time, oldest first. The next page is asked for by time,
   * so a page takes in all of its first millisecond.
   */
  async chatBefore(
    callId: string,
    beforeMs: number,
    count: number,
  ): Promise<{ segments: Segment[]; more: boolean }> {
    const chat = { callId, kind: 'chat' };
    const first = await this.#prisma.segment.findFirst({
      where: { ...chat, startMs: { lt: beforeMs } },
      orderBy: { startMs: 'desc' },
      skip: count - 1,
    });
    const [rows, earlier] = await Promise.all([
      this.#prisma.segment.findMany({
        where: { ...chat, startMs: { gte: first?.startMs, lt: beforeMs } },
        orderBy: [{ startMs: 'asc' }, { id: 'asc' }],
      }),
      first &&
        this.#prisma.segment.findFirst({ where: { ...chat, startMs: { lt: first.startMs } } }),
    ]);
    return { segments: rows.map((row) => segment.parse(row)), more: earlier !== null };
  }

  async turns(callId: string): Promise<TurnReport[]> {
    const rows = await this.#prisma.turn.findMany({
      where: { callId },
      orderBy: { startMs: 'asc' },
    });
    return rows.map((row) => turnReport.parse(row));
  }
}
