import {
  randomId,
  type AgentRecord,
  type CreateAgent,
  type Page,
  type PageQuery,
} from '@tutti/protocol';
import { found } from './found.ts';
import type { Agent, PrismaClient } from './generated/client.ts';
import { pageArguments, toPage } from './paging.ts';

export class Agents {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }

  async create({ name, instructions = '' }: CreateAgent): Promise<AgentRecord> {
    return toRecord(
      await this.#prisma.agent.create({ data: { id: randomId('agent'), name, instructions } }),
    );
  }

  /** Creates the agent unless its id is taken. */
  async ensure(agent: { id: string; name: string; instructions: string }): Promise<void> {
    await this.#prisma.agent.createMany({ data: agent, skipDuplicates: true });
  }

  async get(id: string): Promise<AgentRecord> {
    return toRecord(found(await this.#prisma.agent.findUnique({ where: { id } }), 'agent', id));
  }

  async list(query: PageQuery): Promise<Page<AgentRecord>> {
    return toPage((await this.#prisma.agent.findMany(pageArguments(query))).map(toRecord), query);
  }
}

function toRecord({ id, name, instructions, createdAt }: Agent): AgentRecord {
  return { id, name, instructions, createdAt: createdAt.toISOString() };
}
