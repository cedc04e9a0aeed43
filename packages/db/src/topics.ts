import {
  LIMITS,
  randomId,
  topicKey,
  TuttiError,
  type Page,
  type PageQuery,
  type TopicImport,
  type TopicInput,
  type TopicRecord,
} from '@tutti/protocol';
import type { Prisma, PrismaClient, Topic } from './generated/client.ts';
import { pageArguments, toPage } from './paging.ts';

type Counts = Omit<TopicImport, 'warnings'>;

const IMPORT_TIMEOUT_MS = 30_000;

export class Topics {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }

  /** Stores all or none. A topic with a name that is taken replaces the old one and keeps its id. */
  import(agentId: string, topics: readonly TopicInput[]): Promise<Counts> {
    return this.#holding(agentId, (transaction) => store(transaction, agentId, topics));
  }

  /** Gives topics to an agent that has none. */
  async seed(agentId: string, topics: readonly TopicInput[]): Promise<void> {
    await this.#holding(agentId, async (transaction) => {
      const count = await transaction.topic.count({ where: { agentId } });
      if (count === 0) await store(transaction, agentId, topics);
    });
  }

  async list(agentId: string, query: PageQuery): Promise<Page<TopicRecord>> {
    const rows = await this.#prisma.topic.findMany({ where: { agentId }, ...pageArguments(query) });
    return toPage(rows.map(toRecord), query);
  }

  async active(agentId: string): Promise<TopicRecord[]> {
    const rows = await this.#prisma.topic.findMany({
      where: { agentId, active: true },
      orderBy: { name: 'asc' },
    });
    return rows.map(toRecord);
  }

  /** A value that changes whenever the agent's topics do, and is cheap enough to poll. */
  async revision(agentId: string): Promise<string> {
    const { _count, _max } = await this.#prisma.topic.aggregate({
      where: { agentId },
      _count: true,
      _max: { updatedAt: true },
    });
    return `${_count}:${_max.updatedAt?.getTime() ?? 0}`;
  }

  /** One writer at a time for an agent. This lock does not hold up new calls that refer to it. */
  #holding<T>(
    agentId: string,
    work: (transaction: Prisma.TransactionClient) => Promise<T>,
  ): Promise<T> {
    return this.#prisma.$transaction(
      async (transaction) => {
        await transaction.$queryRaw`SELECT 1 FROM "Agent" WHERE id = ${agentId} FOR NO KEY UPDATE`;
        return work(transaction);
      },
      { timeout: IMPORT_TIMEOUT_MS },
    );
  }
}

async function store(
  transaction: Prisma.TransactionClient,
  agentId: string,
  topics: readonly TopicInput[],
): Promise<Counts> {
  const existing = await transaction.topic.findMany({
    where: { agentId },
    select: { id: true, name: true, createdAt: true, updatedAt: true },
  });
  const byKey = new Map(existing.map((row) => [topicKey(row.name), row]));
  const replacedIds = topics.flatMap(({ name }) => byKey.get(topicKey(name))?.id ?? []);
  const created = topics.length - replacedIds.length;
  if (existing.length + created > LIMITS.topicsPerAgent) {
    throw new TuttiError(
      'invalid_request',
      `An agent can have ${LIMITS.topicsPerAgent} topics. This one has ${existing.length}, and the file adds ${created}.`,
    );
  }

  // Later than every earlier write even if servers' clocks differ, so that the revision changes.
  const updatedAt = new Date(
    Math.max(Date.now(), ...existing.map((row) => row.updatedAt.getTime() + 1)),
  );
  await transaction.topic.deleteMany({ where: { id: { in: replacedIds } } });
  await transaction.topic.createMany({
    data: topics.map((topic) => {
      const { id = randomId('topic'), createdAt = updatedAt } =
        byKey.get(topicKey(topic.name)) ?? {};
      return { ...topic, id, agentId, createdAt, updatedAt };
    }),
  });
  return { imported: topics.length, created, replaced: replacedIds.length };
}

function toRecord({ agentId: _agentId, createdAt, updatedAt, ...topic }: Topic): TopicRecord {
  return { ...topic, createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString() };
}
