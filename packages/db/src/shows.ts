import { showSummary, type Page, type PageQuery, type ShowSummary } from '@tutti/protocol';
import type { Prisma, PrismaClient } from './generated/client.ts';
import { pageArguments, toPage } from './paging.ts';

/** The rules own the rest of its shape. */
type State = ShowSummary & Prisma.InputJsonObject;

interface ShowRoom {
  id: string;
  name: string;
  stage: boolean;
}

export class Shows {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }

  /** Its first version is 0. */
  async create(state: State, rooms: readonly ShowRoom[]): Promise<void> {
    const { id, createdAt } = state;
    await this.#prisma.$transaction([
      this.#prisma.show.create({ data: { ...columns(state), id, createdAt, version: 0 } }),
      this.#prisma.room.createMany({ data: rooms.map((room) => roomRow(id, room)) }),
    ]);
  }

  /** Writes the version after `version`, with its new and renamed rooms. False if that is taken. */
  async save(state: State, version: number, rooms: readonly ShowRoom[]): Promise<boolean> {
    const write = async (tx: Prisma.TransactionClient): Promise<boolean> => {
      const { count } = await tx.show.updateMany({
        where: { id: state.id, version },
        data: { ...columns(state), version: version + 1 },
      });
      if (count === 0) return false;
      for (const room of rooms) {
        const create = roomRow(state.id, room);
        await tx.room.upsert({ where: { id: room.id }, create, update: { name: room.name } });
      }
      return true;
    };
    return rooms.length > 0 ? this.#prisma.$transaction(write) : write(this.#prisma);
  }

  async read(id: string): Promise<{ version: number; state: unknown } | null> {
    return this.#prisma.show.findUnique({ where: { id }, select: { version: true, state: true } });
  }

  /** Undefined for a show that was deleted. */
  async versionOf(id: string): Promise<number | undefined> {
    return (await this.#prisma.show.findUnique({ where: { id }, select: { version: true } }))
      ?.version;
  }

  async list(query: PageQuery): Promise<Page<ShowSummary>> {
    const rows = await this.#prisma.show.findMany({
      omit: { state: true },
      ...pageArguments(query),
    });
    const summaries = rows.map((row) =>
      showSummary.parse({
        ...row,
        startsAt: row.startsAt.toISOString(),
        createdAt: row.createdAt.toISOString(),
      }),
    );
    return toPage(summaries, query);
  }

  /** The shows that have not ended, and start between two times or are among `ids`. Earliest first. */
  async unendedIds(from: Date, to: Date, ids: readonly string[]): Promise<string[]> {
    const rows = await this.#prisma.show.findMany({
      where: {
        phase: { not: 'ended' },
        OR: [{ startsAt: { gte: from, lte: to } }, { id: { in: [...ids] } }],
      },
      orderBy: [{ startsAt: 'asc' }, { id: 'asc' }],
      select: { id: true },
    });
    return rows.map(({ id }) => id);
  }

  /** Its rooms stay, since their calls and transcripts do. */
  async delete(id: string): Promise<void> {
    await this.#prisma.show.deleteMany({ where: { id } });
  }

  /** The show of each call that is in one, by call id. */
  async ofCalls(callIds: readonly string[]): Promise<Map<string, string>> {
    const calls = await this.#prisma.call.findMany({
      where: { id: { in: [...callIds] } },
      select: { id: true, room: { select: { showId: true } } },
    });
    return new Map(calls.flatMap(({ id, room }) => (room.showId ? [[id, room.showId]] : [])));
  }
}

function columns(
  state: State,
): Pick<Prisma.ShowCreateInput, 'name' | 'phase' | 'startsAt' | 'state'> {
  return { name: state.name, phase: state.phase, startsAt: state.startsAt, state };
}

function roomRow(showId: string, room: ShowRoom): Prisma.RoomCreateManyInput {
  return { ...room, showId, agentMode: 'always', agentPace: 'balanced' };
}
