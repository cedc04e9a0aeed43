import type { PrismaClient } from './generated/client.ts';

export class Memories {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
