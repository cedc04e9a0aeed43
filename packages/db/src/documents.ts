import type { PrismaClient } from './generated/client.ts';

export class Documents {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
