import {
  isVisibleTo,
  roomUpdate,
  type FeedItem,
  type RoomUpdate,
  type TuttiError,
} from '@tutti/protocol';
import { callEnded, replaced, type LiveRoom, type LiveUpdate, type Notice } from '@tutti/rooms';
import type { ClientSocket, SocketServer } from './sockets.ts';

/** The first update after a quiet spell goes out at once. Those that follow wait this long. */
const BATCH_MS = 50;

interface Listener {
  socket: ClientSocket;
  participantId: string;
  sessionId: string;
  disconnect: () => void;
}

/** The sockets that this server has in one call. It passes on what happens in the room. */
export class Audience {
  readonly room: LiveRoom;
  readonly #io: SocketServer;
  readonly #onEmpty: () => void;
  readonly #listeners = new Set<Listener>();
  #batch: RoomUpdate[] = [];
  #batchTimer: NodeJS.Timeout | undefined;

  constructor(io: SocketServer, room: LiveRoom, onEmpty: () => void) {
    this.#io = io;
    this.room = room;
    this.#onEmpty = onEmpty;
    room.on('change', this.#onChange).on('notice', this.#onNotice);
  }

  /** The socket stays until it disconnects. */
  add(listener: Listener): void {
    this.#listeners.add(listener);
    void listener.socket.join(this.room.callId);
    listener.socket.on('disconnect', () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size > 0) return;
      clearTimeout(this.#batchTimer);
      this.room.off('change', this.#onChange).off('notice', this.#onNotice);
      this.#onEmpty();
    });
    this.#dismissIfGone(listener);
  }

  /** Sends one socket what is waiting, so that a reply never overtakes the update that it caused. */
  bringUpToDate(socket: ClientSocket): void {
    if (this.#batch.length > 0) socket.emit('room:updates', this.#batch);
  }

  readonly #onChange = (update: LiveUpdate | undefined): void => {
    // After a reload there is no update to pass on. An empty one, out of sequence, makes clients sync.
    const gap = { version: this.room.state.version + 1, participants: [], leftIds: [] };
    this.#batch.push(update ? roomUpdate.parse(update) : gap);
    if (!this.#batchTimer) this.#sendBatch();
    if (update && update.participants.length + update.leftIds.length === 0) return;
    for (const listener of this.#listeners) this.#dismissIfGone(listener);
  };

  readonly #onNotice = (notice: Notice): void => {
    const everyone = this.#io.to(this.room.callId);
    if (notice.type === 'speaking') everyone.emit('room:speaking', notice.ids);
    else if (notice.type === 'turn') everyone.emit('agent:turn', notice.report);
    else if (notice.type === 'feed') this.#sendFeedItem(notice.item);
  };

  #sendFeedItem(item: FeedItem): void {
    if (item.type === 'caption' || item.toId === null) {
      this.#io.to(this.room.callId).emit('room:feed', item);
      return;
    }
    for (const { socket, participantId } of this.#listeners) {
      if (isVisibleTo(item, participantId)) socket.emit('room:feed', item);
    }
  }

  #sendBatch(): void {
    this.#batchTimer = undefined;
    if (this.#batch.length === 0) return;
    this.#io.to(this.room.callId).emit('room:updates', this.#batch);
    this.#batch = [];
    this.#batchTimer = setTimeout(() => this.#sendBatch(), BATCH_MS);
  }

  #dismissIfGone({ socket, participantId, sessionId, disconnect }: Listener): void {
    const { room, participants } = this.room.state;
    const member = participants.get(participantId);
    if (member?.connected && member.link?.socketId === socket.id) return;
    let reason: TuttiError | undefined;
    if (room.endReason) reason = callEnded();
    else if (member && member.link?.sessionId !== sessionId) reason = replaced();
    // With no reason given, a client that still wants to be here reconnects.
    if (reason) socket.emit('room:closed', reason.toJSON());
    disconnect();
  }
}

export class Audiences {
  readonly #io: SocketServer;
  readonly #byRoom = new Map<LiveRoom, Audience>();

  constructor(io: SocketServer) {
    this.#io = io;
  }

  of(room: LiveRoom): Audience {
    const audience =
      this.#byRoom.get(room) ?? new Audience(this.#io, room, () => this.#byRoom.delete(room));
    this.#byRoom.set(room, audience);
    return audience;
  }
}
