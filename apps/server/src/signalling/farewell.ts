import { setTimeout as sleep } from 'node:timers/promises';
import type { TuttiError } from '@tutti/protocol';
import { Moved, type Command, type RoomHold } from '@tutti/rooms';
import type { ClientSocket } from './sockets.ts';

const RETRY_MS = 1000;

/** The last event on a socket. With no reason given, a client that wants to be here reconnects. */
export function sayWhy(socket: ClientSocket, reason: TuttiError | undefined): void {
  if (reason instanceof Moved) socket.emit('room:moved', { token: reason.token });
  else if (reason) socket.emit('room:closed', reason.toJSON());
}

/** Closes a socket once the replies that are on their way have gone out. */
export function hangUp(socket: ClientSocket): void {
  setImmediate(() => socket.disconnect(true));
}

/**
 * Tells a room that a socket has gone, and lets go of it. It keeps trying through an outage of
 * Redis, or the person would be shown as there for ever.
 */
export async function release(
  hold: RoomHold,
  command: Command<'disconnect' | 'stopWaiting'>,
): Promise<void> {
  using held = hold;
  for (;;) {
    try {
      return await held.room.execute(command);
    } catch {
      await sleep(RETRY_MS, undefined, { ref: false });
    }
  }
}
