import {
  randomId,
  roomRecord,
  type CreateRoom,
  type Page,
  type PageQuery,
  type RoomRecord,
} from '@tutti/protocol';
import { found } from './found.ts';
import type { PrismaClient, Room } from './generated/client.ts';
import { pageArguments, toPage } from './paging.ts';

export class Rooms {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }

  async create(room: CreateRoom): Promise<RoomRecord> {
    return toRecord(await this.#prisma.room.create({ data: { ...room, id: randomId('room') } }));
  }

  /** Creates the room unless its id is taken. */
  async ensure(id: string, room: CreateRoom): Promise<void> {
    await this.#prisma.room.createMany({ data: { ...room, id }, skipDuplicates: true });
  }

  async get(id: string): Promise<RoomRecord> {
    return toRecord(found(await this.#prisma.room.findUnique({ where: { id } }), 'room', id));
  }

  async list(query: PageQuery): Promise<Page<RoomRecord>> {
    const rows = await this.#prisma.room.findMany({
      where: { oneCall: false },
      ...pageArguments(query),
    });
    return toPage(rows.map(toRecord), query);
  }
}

function toRecord(room: Room): RoomRecord {
  return roomRecord.parse({ ...room, createdAt: room.createdAt.toISOString() });
}
