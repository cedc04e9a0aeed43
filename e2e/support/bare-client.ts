import { parseInviteLink } from '@tutti/client';
import {
  clientRequests,
  randomId,
  reply,
  TuttiError,
  type ClientRequests,
  type ResponseOf,
} from '@tutti/protocol';
import { io, type Socket } from 'socket.io-client';
import { connected } from './connected.ts';

const REPLY_TIMEOUT_MS = 20_000;

/** Speaks the socket protocol with no SDK and no audio, and keeps every event that it is sent. */
export class BareClient implements Disposable {
  readonly socket: Socket;
  readonly events: { name: string; payload: unknown }[] = [];

  static connect(link: string): Promise<BareClient> {
    return connected(new BareClient(link));
  }

  static async join(link: string): Promise<BareClient> {
    const client = await BareClient.connect(link);
    await client.join();
    return client;
  }

  private constructor(link: string) {
    const { origin, token } = parseInviteLink(link);
    const options = { transports: ['websocket'], forceNew: true, reconnection: false };
    this.socket = io(origin, { ...options, auth: { token } });
    this.socket.onAny((name: string, payload: unknown) => this.events.push({ name, payload }));
  }

  async join(also: object = {}): Promise<ResponseOf<ClientRequests, 'room:join'>> {
    const request = { name: 'Guest', clientKey: randomId(), sessionId: randomId(), muted: false };
    const answer = await this.request('room:join', { ...request, ...also });
    return clientRequests['room:join'].response.parse(answer);
  }

  /** The payload of each event of one name, oldest first. */
  received(name: string): unknown[] {
    return this.events.filter((event) => event.name === name).map(({ payload }) => payload);
  }

  /** Throws the server's refusal. */
  async request(name: string, ...payload: unknown[]): Promise<unknown> {
    const answer = reply.parse(
      await this.socket.timeout(REPLY_TIMEOUT_MS).emitWithAck(name, ...payload),
    );
    if (!answer.ok) throw TuttiError.from(answer.error);
    return answer.data;
  }

  [Symbol.dispose](): void {
    this.socket.disconnect();
  }
}
