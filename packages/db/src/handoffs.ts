import type { PrismaClient } from './generated/client.ts';

export class Handoffs {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
