import { errorBody, TuttiError } from '@tutti/protocol';
import type { Socket } from 'socket.io-client';

/** Resolves with the client once its socket is in, or rejects with the server's refusal. */
export function connected<Client extends { socket: Socket }>(client: Client): Promise<Client> {
  return new Promise((resolve, reject) => {
    client.socket.on('connect', () => resolve(client));
    client.socket.on('connect_error', (error: Error & { data?: unknown }) => {
      const refusal = errorBody.safeParse(error.data).data;
      client.socket.disconnect();
      reject(refusal ? TuttiError.from(refusal) : error);
    });
  });
}
