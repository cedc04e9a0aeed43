import type { PrismaClient } from './generated/client.ts';

export class Shows {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
