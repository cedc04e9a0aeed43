import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { findFreePorts } from '@tutti/cli/installation';
import { mediaOffer, reply, serverEvents, type TransportOffer } from '@tutti/protocol';
import { Server, type Socket } from 'socket.io';
import { io, type Socket as ClientSocket } from 'socket.io-client';
import { MediaRelay } from './media-relay.ts';
import { through } from './rooms-only.ts';

/**
 * What lies between some clients and the server, on loopback, for a test to watch and to break.
 * It passes on HTTP and the socket, and rewrites media offers so that UDP goes through a relay.
 */
export class Network implements AsyncDisposable {
  /** The name of each request that clients have sent, but for the timed `self:quality`. */
  readonly requests: string[] = [];
  /** The next request of this name reaches the server, and its reply is lost. */
  loseReplyTo: string | undefined;
  readonly #http = createServer((request, response) => {
    const { url: path, method, headers } = request;
    const upstream = httpRequest(this.#serverUrl, { path, method, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    request.pipe(upstream.on('error', () => response.destroy()));
  });
  readonly #io = new Server(this.#http, { transports: ['websocket'] });
  readonly #relays = new Map<number, Promise<MediaRelay>>();
  readonly #upstreams = new Set<ClientSocket>();
  readonly #serverUrl: string;
  readonly #port: number;
  readonly #carries: { udp: boolean; tcp: boolean };
  #socketsDown = false;
  #concealing = false;

  /** `carries` says which kinds of media get through. */
  static async open(serverUrl: string, carries = { udp: true, tcp: false }): Promise<Network> {
    const network = new Network(serverUrl, await findFreePorts(), carries);
    await once(network.#http.listen(network.#port, '127.0.0.1'), 'listening');
    return network;
  }

  private constructor(serverUrl: string, port: number, carries: { udp: boolean; tcp: boolean }) {
    this.#serverUrl = serverUrl;
    this.#port = port;
    this.#carries = carries;
    this.#io.use((_socket, next) => next(this.#socketsDown ? new Error('down') : undefined));
    this.#io.on('connection', (socket) => this.#bridge(socket));
  }

  /** The same invite, by way of this network. */
  link(invite: string): string {
    return through(`http://127.0.0.1:${this.#port}`, invite);
  }

  cutSockets(): void {
    this.#socketsDown = true;
    this.#io.disconnectSockets(true);
  }

  restoreSockets(): void {
    this.#socketsDown = false;
  }

  /** Nothing gets through, and no media flow from before `restoreAll` ever will. */
  async cutAll(): Promise<void> {
    this.cutSockets();
    for (const relay of await Promise.all(this.#relays.values())) {
      relay.blocked = true;
      relay.loseFlows();
    }
  }

  async restoreAll(): Promise<void> {
    for (const relay of await Promise.all(this.#relays.values()))
      relay.blocked = !this.#carries.udp;
    this.restoreSockets();
  }

  /** Drops a share of the RTP in each direction, in tenths. */
  async losePackets(loss: MediaRelay['loss']): Promise<void> {
    for (const relay of await Promise.all(this.#relays.values())) relay.loss = loss;
  }

  async rtpBytesUp(): Promise<number> {
    const relays = await Promise.all(this.#relays.values());
    return relays.reduce((sum, relay) => sum + relay.rtpBytesUp, 0);
  }

  /** Sends a request on each client's socket, without the client's knowing. */
  async sendForClients(name: string, payload: unknown): Promise<void> {
    this.#concealing = true;
    await Promise.all([...this.#upstreams].map((socket) => socket.emitWithAck(name, payload)));
    this.#concealing = false;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#io.close();
    for (const relay of this.#relays.values()) (await relay)[Symbol.dispose]();
  }

  #bridge(socket: Socket): void {
    const options = { transports: ['websocket'], forceNew: true, reconnection: false };
    const upstream = io(this.#serverUrl, { ...options, auth: socket.handshake.auth });
    this.#upstreams.add(upstream);
    upstream.onAny((name: string, payload: unknown) => {
      const concealed = this.#concealing && name === 'room:updates';
      socket.emit(name, concealed ? withoutParticipants(payload) : payload);
    });
    upstream.on('disconnect', () => socket.disconnect(true));
    socket.on('disconnect', () => {
      this.#upstreams.delete(upstream);
      upstream.disconnect();
    });
    socket.onAny((name: string, payload: unknown, acknowledge: (answer: unknown) => void) => {
      if (name !== 'self:quality') this.requests.push(name);
      const lost = this.loseReplyTo === name;
      if (lost) this.loseReplyTo = undefined;
      upstream.emit(name, payload, (answer: unknown) => {
        if (name === 'media:open' || name === 'media:test')
          void this.#rerouteOffer(answer).then(acknowledge);
        else if (!lost) acknowledge(answer);
      });
    });
  }

  async #rerouteOffer(answer: unknown): Promise<unknown> {
    const result = reply.parse(answer);
    if (!result.ok) return result;
    const offer = mediaOffer.parse(result.data);
    await this.#reroute(offer.send);
    await this.#reroute(offer.receive);
    return { ok: true, data: offer };
  }

  async #reroute(transport: TransportOffer): Promise<void> {
    const { udp, tcp } = this.#carries;
    transport.iceCandidates = transport.iceCandidates.filter(
      ({ protocol }) => tcp || protocol === 'udp',
    );
    for (const candidate of transport.iceCandidates) {
      if (candidate.protocol !== 'udp') continue;
      const opening = this.#relays.get(candidate.port) ?? MediaRelay.open(candidate.port);
      this.#relays.set(candidate.port, opening);
      const relay = await opening;
      relay.blocked = !udp;
      candidate.port = relay.port;
    }
  }
}

function withoutParticipants(updates: unknown): unknown {
  return serverEvents['room:updates'].parse(updates).map((each) => ({ ...each, participants: [] }));
}
