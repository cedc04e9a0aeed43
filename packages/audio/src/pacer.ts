import { FRAME_MS, RTP_TICKS_PER_MS } from './rtp.ts';

export interface PacketStamp {
  sequence: number;
  timestamp: number;
  marker: boolean;
}

/** After a longer stall, a burst would overflow listeners' buffers. The speech picks up later. */
const MAX_CATCH_UP_MS = 200;

/**
 * Says when each frame of an outgoing stream is due, and stamps it. Deadlines are absolute, so
 * late timers do not add up, and timestamps keep pace with the clock through pauses.
 */
export class Pacer {
  #sequence: number;
  #timestamp: number;
  /** The moment that `#timestamp` stands for. Undefined before the first frame. */
  #dueMs: number | undefined;
  #resting = true;

  constructor(first: { sequence: number; timestamp: number }) {
    this.#sequence = first.sequence;
    this.#timestamp = first.timestamp;
  }

  /** When the next frame may go. */
  get deadlineMs(): number {
    return this.#dueMs ?? -Infinity;
  }

  /** Stamps a frame that is being sent now. Call it only once `deadlineMs` has come. */
  stamp(nowMs: number): PacketStamp {
    const lateMs = nowMs - (this.#dueMs ??= nowMs);
    const marker = this.#resting || lateMs > MAX_CATCH_UP_MS;
    if (marker) this.#advance(Math.floor(lateMs / FRAME_MS) * FRAME_MS);
    const stamp = { sequence: this.#sequence, timestamp: this.#timestamp, marker };
    this.#sequence = (this.#sequence + 1) & 0xffff;
    this.#resting = false;
    this.#advance(FRAME_MS);
    return stamp;
  }

  /** There is nothing to send. The next frame will begin a new talkspurt. */
  rest(): void {
    this.#resting = true;
  }

  #advance(ms: number): void {
    this.#dueMs = (this.#dueMs ?? 0) + ms;
    this.#timestamp = (this.#timestamp + ms * RTP_TICKS_PER_MS) >>> 0;
  }
}
