import type { PrismaClient } from './generated/client.ts';

export class Connections {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
