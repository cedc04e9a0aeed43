import { hasCode, type ShowPlace, type TuttiError } from '@tutti/protocol';
import type { RetryPolicy } from '../connection/retry-policy.ts';
import type { Room } from '../room/room.ts';

export interface PlaceKeeperOptions {
  retryPolicy: RetryPolicy;
  create: (place: ShowPlace) => Room;
  join: (room: Room) => Promise<void>;
  /** `room`, or its state, has changed. */
  onChange: () => void;
  /** The person joined from elsewhere, or the retry policy gave up. */
  onFailed: (error: TuttiError) => void;
}

/** A room that is closed sooner than this after each join is tried less and less often. */
const STEADY_MS = 5000;

/** Keeps one `Room` joined to wherever a show says that a person belongs. */
export class PlaceKeeper {
  readonly #options: PlaceKeeperOptions;
  #place: ShowPlace | null = null;
  #room: Room | undefined;
  #mayJoin = true;
  #attempt = 0;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #left: Promise<unknown> = Promise.resolve();

  constructor(options: PlaceKeeperOptions) {
    this.#options = options;
  }

  get room(): Room | undefined {
    return this.#room;
  }

  /** While `mayJoin` is false, a room that is joined is kept and no other is tried. */
  follow(place: ShowPlace | null, mayJoin = true): void {
    const moved = place?.token !== this.#place?.token;
    if (!moved && mayJoin === this.#mayJoin) return;
    this.#place = place;
    this.#mayJoin = mayJoin;
    this.#attempt = 0;
    clearTimeout(this.#retryTimer);
    if (moved) this.#leave();
    if (!this.#room) this.#open();
  }

  /** Resolves when the server has been told. */
  async close(): Promise<void> {
    this.follow(null);
    await this.#left;
  }

  #leave(): void {
    const room = this.#room;
    this.#room = undefined;
    if (room) this.#left = Promise.all([this.#left, room.leave()]).then(() => undefined);
  }

  #open(): void {
    if (!this.#place || !this.#mayJoin) return;
    const { create, join, onChange } = this.#options;
    const room = create(this.#place);
    const openedAtMs = performance.now();
    this.#room = room;
    room.on('change', ({ connection }) => {
      if (room !== this.#room) return;
      if (connection.status === 'closed') this.#reopen(connection.error, openedAtMs);
      onChange();
    });
    // Else a join that was given up could land after this one, and replace it.
    this.#left
      .then(() => (room === this.#room ? join(room) : undefined))
      // A failure closes the room, which is handled above.
      .catch(() => undefined);
  }

  #reopen(error: TuttiError | undefined, openedAtMs: number): void {
    const { retryPolicy, onChange, onFailed } = this.#options;
    this.#room = undefined;
    if (performance.now() - openedAtMs >= STEADY_MS) this.#attempt = 0;
    const delayMs = hasCode(error, 'replaced') ? undefined : retryPolicy(this.#attempt++);
    if (delayMs === undefined) {
      if (error) onFailed(error);
      return;
    }
    this.#retryTimer = setTimeout(() => {
      this.#open();
      onChange();
    }, delayMs);
  }
}
