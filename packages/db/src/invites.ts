import type { PrismaClient } from './generated/client.ts';

export class Invites {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
