import { randomId, type Job } from '@tutti/protocol';
import type { PrismaClient } from './generated/client.ts';

export function outboxRow(job: Job): Job & { id: string } {
  return { id: randomId('job'), ...job };
}

const BATCH_SIZE = 500;

/** A row stays until its job has run, so that no job is lost even if Redis loses its data. */
export class Outbox {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }

  /** Jobs that were never queued, or were queued before `staleBefore` and have not run. */
  due(staleBefore: Date): Promise<{ id: string; name: string; data: unknown }[]> {
    return this.#prisma.outboxJob.findMany({
      where: { OR: [{ queuedAt: null }, { queuedAt: { lt: staleBefore } }] },
      orderBy: { createdAt: 'asc' },
      take: BATCH_SIZE,
    });
  }

  count(): Promise<number> {
    return this.#prisma.outboxJob.count();
  }

  async markQueued(ids: string[]): Promise<void> {
    await this.#prisma.outboxJob.updateMany({
      where: { id: { in: ids } },
      data: { queuedAt: new Date() },
    });
  }

  async markDone(id: string): Promise<void> {
    await this.#prisma.outboxJob.deleteMany({ where: { id } });
  }
}
