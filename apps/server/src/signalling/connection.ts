import {
  clientRequests,
  LIMITS,
  parseInput,
  TuttiError,
  type ClientRequests,
  type ResponseOf,
} from '@tutti/protocol';
import { dispatch, toReply } from '@tutti/service';
import { participantIdFor } from '../access/invites.ts';
import { explainOutage } from '../outage.ts';
import type { Services } from '../services.ts';
import type { Audiences } from './audience.ts';
import { Peer } from './peer.ts';
import { RateLimit } from './rate-limit.ts';
import type { ClientSocket } from './sockets.ts';

const JOIN_DEADLINE_MS = 10_000;

type Stage = { name: 'connected' } | { name: 'joining' } | { name: 'joined'; peer: Peer };

/** A socket with a valid invite. It can do nothing but join, and must do so before a deadline. */
export class Connection {
  readonly #socket: ClientSocket;
  readonly #audiences: Audiences;
  readonly #services: Services;
  readonly #requests = new RateLimit('requests', LIMITS.socketRequests);
  readonly #deadline: NodeJS.Timeout;
  #stage: Stage = { name: 'connected' };

  constructor(socket: ClientSocket, audiences: Audiences, services: Services) {
    this.#socket = socket;
    this.#audiences = audiences;
    this.#services = services;
    this.#deadline = setTimeout(() => socket.disconnect(true), JOIN_DEADLINE_MS);
    socket.on('disconnect', () => clearTimeout(this.#deadline));
    socket.onAny((name: unknown, ...rest: unknown[]) => {
      const acknowledge = rest.pop();
      const [payload = {}] = rest;
      if (isCallback(acknowledge)) void this.#answer(String(name), payload).then(acknowledge);
    });
  }

  #answer(name: string, payload: unknown): Promise<unknown> {
    const { db, log } = this.#services;
    const stage = this.#stage;
    return toReply(
      () =>
        this.#handle(name, payload).catch(async (error: unknown) => {
          throw await explainOutage(error, db);
        }),
      stage.name === 'joined' ? stage.peer.log : log,
    );
  }

  async #handle(name: string, payload: unknown): Promise<unknown> {
    this.#requests.spend();
    const stage = this.#stage;
    if (stage.name === 'joined') {
      const response = await dispatch<ClientRequests>(
        clientRequests,
        stage.peer.handlers,
        name,
        payload,
      );
      stage.peer.bringUpToDate();
      return response;
    }
    if (stage.name === 'joining' || name !== 'room:join') {
      throw new TuttiError('not_joined', 'Send room:join first, and wait for its reply.');
    }
    this.#stage = { name: 'joining' };
    try {
      return await this.#join(payload);
    } catch (error) {
      if (this.#stage.name === 'joining') this.#stage = stage;
      throw error;
    }
  }

  async #join(payload: unknown): Promise<ResponseOf<ClientRequests, 'room:join'>> {
    const socket = this.#socket;
    const { invite } = socket.data;
    const request = parseInput(clientRequests['room:join'].request, payload);
    const name = invite.name ?? request.name;
    if (!name)
      throw new TuttiError('invalid_request', 'This invite names nobody, so a name is needed.');

    const { sessionId, muted } = request;
    const participantId = participantIdFor(invite, request.clientKey);
    const link = { sessionId, serverId: this.#services.serverId, socketId: socket.id };
    const joiner = { participantId, name, role: invite.role, muted, link };
    await this.#services.shows.requirePlace(invite);
    const hold = await this.#services.calls.join(invite, joiner, request.resumeCallId);

    clearTimeout(this.#deadline);
    const peer = new Peer(
      socket,
      { participantId, sessionId },
      hold,
      this.#audiences,
      this.#services,
    );
    this.#stage = { name: 'joined', peer };
    return { selfId: participantId, ...(await peer.sync()) };
  }
}

function isCallback(value: unknown): value is (reply: unknown) => void {
  return typeof value === 'function';
}
