import type { PrismaClient } from './generated/client.ts';

export class Admins {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
