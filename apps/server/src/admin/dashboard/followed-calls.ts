import { hasCode } from '@tutti/protocol';
import type { LiveRoom, LiveRooms, RoomHold } from '@tutti/rooms';

/** Keeps one follower on each call under way. */
export class FollowedCalls<Follower extends Disposable> {
  readonly #rooms: LiveRooms;
  readonly #follow: (room: LiveRoom) => Follower;
  readonly #calls = new Map<string, { hold: RoomHold; follower: Follower }>();

  constructor(rooms: LiveRooms, follow: (room: LiveRoom) => Follower) {
    this.#rooms = rooms;
    this.#follow = follow;
  }

  /** Those whose call has not ended. */
  get followers(): Follower[] {
    return [...this.#calls.values()]
      .filter(({ hold }) => !hold.room.state.room.endReason)
      .map(({ follower }) => follower);
  }

  /** It must have settled before it is called again, and before `clear`. */
  async refresh(): Promise<void> {
    const callIds = await this.#rooms.callIds();
    this.#keepOnly(new Set(callIds));
    const results = await Promise.allSettled(
      callIds
        .filter((callId) => !this.#calls.has(callId))
        .map(async (callId) => {
          const hold = await this.#rooms.hold(callId);
          this.#calls.set(callId, { hold, follower: this.#follow(hold.room) });
        }),
    );
    for (const each of results) {
      if (each.status === 'rejected' && !hasCode(each.reason, 'call_ended')) throw each.reason;
    }
  }

  clear(): void {
    this.#keepOnly(new Set());
  }

  #keepOnly(callIds: Set<string>): void {
    for (const [callId, { hold, follower }] of this.#calls) {
      if (callIds.has(callId)) continue;
      follower[Symbol.dispose]();
      hold[Symbol.dispose]();
      this.#calls.delete(callId);
    }
  }
}
