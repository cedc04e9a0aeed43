import {
  clientRequests,
  errorBody,
  parseInput,
  reply,
  serverEvents,
  TuttiError,
  type ClientRequests,
  type EventName,
  type EventOf,
  type RequestName,
  type RequestOf,
  type ResponseOf,
  type Schemas,
} from '@tutti/protocol';
import { io, type Socket } from 'socket.io-client';
import type { ZodType } from 'zod';
import { unreachable, type InviteLink } from './invite.ts';

const requests: Schemas<ClientRequests> = clientRequests;
const events: { [Name in EventName]: ZodType<EventOf<Name>> } = serverEvents;

/** A typed socket whose every request is answered or times out. */
export class Signalling {
  readonly #socket: Socket;
  readonly #origin: string;
  readonly #timeoutMs: number;

  constructor({ origin, token }: InviteLink, timeoutMs: number) {
    this.#origin = origin;
    this.#timeoutMs = timeoutMs;
    this.#socket = io(origin, {
      auth: { token },
      // Without long polling, any server can take any socket, and no sticky sessions are needed.
      transports: ['websocket'],
      timeout: timeoutMs,
      forceNew: true,
      autoConnect: false,
      reconnection: false,
    });
  }

  async connect(): Promise<void> {
    const socket = this.#socket;
    if (socket.connected) return;
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    const fail = (error?: Error & { data?: unknown }): void => {
      const refusal = errorBody.safeParse(error?.data);
      socket.disconnect();
      reject(refusal.success ? TuttiError.from(refusal.data) : unreachable(this.#origin));
    };
    const timer = setTimeout(fail, this.#timeoutMs);
    socket.on('connect', resolve).on('connect_error', fail).connect();
    try {
      await promise;
    } finally {
      clearTimeout(timer);
      socket.off('connect', resolve).off('connect_error', fail);
    }
  }

  async request<Name extends RequestName>(
    name: Name,
    request: RequestOf<ClientRequests, Name>,
  ): Promise<ResponseOf<ClientRequests, Name>> {
    const socket = this.#socket;
    // The server would drop the socket for an oversized message, and could not say why.
    const payload = parseInput(requests[name].request, request);
    if (!socket.connected) throw offline();
    const answer: unknown = await socket
      .timeout(this.#timeoutMs)
      .emitWithAck(name, payload)
      .catch(() => {
        if (!socket.connected) throw offline();
        // The request may or may not have been applied. A new socket brings a new snapshot.
        socket.disconnect();
        throw new TuttiError('timeout', `The server did not answer ${name} in time.`);
      });
    const result = reply.parse(answer);
    if (!result.ok) throw TuttiError.from(result.error);
    return requests[name].response.parse(result.data);
  }

  /** Events of a shape that this build does not know are skipped. */
  on<Name extends EventName>(name: Name, listener: (event: EventOf<Name>) => void): void {
    this.#socket.on<string>(name, (payload: unknown) => {
      const parsed = events[name].safeParse(payload);
      if (parsed.success) listener(parsed.data);
    });
  }

  onDisconnect(listener: () => void): void {
    this.#socket.on('disconnect', listener);
  }

  disconnect(): void {
    this.#socket.disconnect();
  }
}

function offline(): TuttiError {
  return new TuttiError('unavailable', 'Not connected to the server.');
}
