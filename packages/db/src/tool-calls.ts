import type { PrismaClient } from './generated/client.ts';

export class ToolCalls {
  readonly #prisma: PrismaClient;

  constructor(prisma: PrismaClient) {
    this.#prisma = prisma;
  }
}
