import { parseInviteLink } from '@tutti/client';
import {
  errorBody,
  reply,
  SHOW_NAMESPACE,
  showView,
  TuttiError,
  type ErrorBody,
  type ShowView,
} from '@tutti/protocol';
import { io, type Socket } from 'socket.io-client';
import { connected } from './connected.ts';

const REPLY_TIMEOUT_MS = 20_000;

/** Speaks the show protocol with no SDK, and keeps every view that it is sent. */
export class ShowClient implements Disposable {
  readonly socket: Socket;
  /** As they came, with any field that the schema would drop. */
  readonly views: unknown[] = [];
  closedBy: ErrorBody | undefined;
  readonly #origin: string;

  static connect(link: string): Promise<ShowClient> {
    return connected(new ShowClient(link));
  }

  static async enter(link: string, companion = false): Promise<ShowClient> {
    const client = await ShowClient.connect(link);
    // A later view can be handled before this continues.
    client.views.unshift(await client.request('show:enter', { companion }));
    return client;
  }

  private constructor(link: string) {
    const { origin, token } = parseInviteLink(link);
    const options = { transports: ['websocket'], forceNew: true, reconnection: false };
    this.#origin = origin;
    this.socket = io(origin + SHOW_NAMESPACE, { ...options, auth: { token } });
    this.socket.on('show:view', (view: unknown) => this.views.push(view));
    this.socket.on('show:closed', (reason: unknown) => (this.closedBy = errorBody.parse(reason)));
  }

  get view(): ShowView {
    return showView.parse(this.views.at(-1));
  }

  /** The invite link for one of the places in the latest view. */
  linkTo(place: 'room' | 'broadcast'): string {
    const token = this.view[place]?.token;
    if (!token) throw new Error(`${this.view.self.name} has no ${place}`);
    return `${this.#origin}/join#${token}`;
  }

  /** Throws the server's refusal. */
  async request(name: string, payload: unknown = {}): Promise<unknown> {
    const answer = reply.parse(
      await this.socket.timeout(REPLY_TIMEOUT_MS).emitWithAck(name, payload),
    );
    if (!answer.ok) throw TuttiError.from(answer.error);
    return answer.data;
  }

  [Symbol.dispose](): void {
    this.socket.disconnect();
  }
}
