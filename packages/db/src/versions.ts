import type { PrismaClient } from './generated/client.ts';

export class Versions {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
