import type { PrismaClient } from './generated/client.ts';

export class Audit {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
