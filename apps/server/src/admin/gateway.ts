import type { Server } from 'socket.io';
import type { Services } from '../services.ts';

export class AdminGateway {
  constructor(_io: Server, _services: Services) {}

  async [Symbol.asyncDispose](): Promise<void> {}
}
