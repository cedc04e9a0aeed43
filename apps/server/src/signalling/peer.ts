import {
  isVisibleTo,
  LIMITS,
  roomSnapshot,
  TuttiError,
  type ClientRequests,
  type Sync,
} from '@tutti/protocol';
import {
  memberOf,
  seatOf,
  snapshotOf,
  type Command,
  type LiveRoom,
  type RoomHold,
  type Sender,
} from '@tutti/rooms';
import type { Handlers, Logger } from '@tutti/service';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Services } from '../services.ts';
import type { Audience, Audiences } from './audience.ts';
import { sendChat } from './chat.ts';
import { mediaHandlers } from './media.ts';
import { RateLimit } from './rate-limit.ts';
import type { ClientSocket } from './sockets.ts';

const RETRY_MS = 1000;

/** A socket that has joined a call, and the requests that it may make. */
export class Peer {
  readonly log: Logger;
  readonly handlers: Handlers<ClientRequests>;
  readonly #socket: ClientSocket;
  readonly #by: Sender;
  readonly #room: LiveRoom;
  readonly #audience: Audience | undefined;
  #leaving: Promise<void> | undefined;

  constructor(
    socket: ClientSocket,
    by: Sender,
    hold: RoomHold,
    audiences: Audiences,
    services: Services,
  ) {
    const { room } = hold;
    this.log = room.log.child({ participantId: by.participantId });
    this.#socket = socket;
    this.#by = by;
    this.#room = room;
    this.handlers = this.#createHandlers(services);

    if (socket.connected) {
      this.log.info('connected');
      this.#audience = audiences.of(room);
      this.#audience.add({ socket, ...by, disconnect: () => this.#disconnect() });
      socket.on('disconnect', () => void this.#release(hold));
    } else {
      void this.#release(hold);
    }
  }

  async sync(): Promise<Sync> {
    const feed = await this.#room.recentFeed();
    return {
      snapshot: roomSnapshot.parse(snapshotOf(this.#room.state)),
      feed: feed.filter((item) => isVisibleTo(item, this.#by.participantId)),
    };
  }

  bringUpToDate(): void {
    this.#audience?.bringUpToDate(this.#socket);
  }

  #createHandlers(services: Services): Handlers<ClientRequests> {
    const room = this.#room;
    const by = this.#by;
    const messages = new RateLimit('messages', LIMITS.chatMessages);
    const execute = (command: Command): Promise<Record<string, never>> =>
      room.execute(command).then(() => ({}));
    return {
      ...mediaHandlers(room, by, services),
      'room:join': () =>
        Promise.reject(new TuttiError('invalid_request', 'You have already joined.')),
      'room:sync': () => this.sync(),
      'room:leave': async () => {
        this.#leaving = room.execute({ type: 'leave', by });
        await this.#leaving;
        // If this fails, the sweeper records the end.
        services.calls.recordIfEnded(room).catch((error: unknown) => {
          this.log.warn({ err: error }, 'could not record the end of the call');
        });
        return {};
      },
      'self:mute': ({ muted }) => execute({ type: 'mute', by, muted }),
      'chat:send': (request) => {
        messages.spend();
        return sendChat(room, by, request, services.db);
      },
      'agent:ask': async ({ agentId }) => {
        seatOf(room.state, agentId);
        await room.publish({ type: 'ask', agentId, participantId: memberOf(room.state, by).id });
        return {};
      },
      'agent:add': ({ agentId }) => services.calls.addAgent(room, by, agentId).then(() => ({})),
      'agent:control': ({ agentId, controls }) =>
        execute({ type: 'controlAgent', by, agentId, controls }),
      'agent:remove': ({ agentId }) => execute({ type: 'removeAgent', by, agentId }),
    };
  }

  /** Redis may announce a leave before it acknowledges it, and the reply must get out first. */
  #disconnect(): void {
    void Promise.allSettled([this.#leaving]).then(() => {
      setImmediate(() => this.#socket.disconnect(true));
    });
  }

  /** Keeps trying through an outage of Redis, or the person would be shown as connected for ever. */
  async #release(hold: RoomHold): Promise<void> {
    using held = hold;
    const { participantId } = this.#by;
    const command = { type: 'disconnect', participantId, socketId: this.#socket.id } as const;
    for (;;) {
      try {
        await held.room.execute(command);
        this.log.info('disconnected');
        return;
      } catch {
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
  }
}
