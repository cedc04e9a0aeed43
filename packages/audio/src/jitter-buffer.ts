import { sequenceDelta, type RtpPacket } from './rtp.ts';

export interface OrderedPacket {
  packet: RtpPacket;
  /** How many packets just before this one never came. */
  lostBefore: number;
}

/** How long a missing packet is waited for. */
const WAIT_MS = 60;
/** A jump further ahead than this is a sender that restarted, not loss. */
const MAX_GAP = 100;
/** This many stale packets in a row, each following the last, are a sender that jumped back. */
const RESTART_RUN = 8;

/**
 * Puts one stream's packets in order. Nothing here plays them out, so a packet that is in order
 * passes straight through, and only a gap costs time.
 */
export class JitterBuffer {
  #next: number | undefined;
  /** Packets that are ahead of a gap, in order. */
  #held: { packet: RtpPacket; arrivedMs: number }[] = [];
  #stale: RtpPacket[] = [];

  /** When `expire` will next have something to give. */
  get deadlineMs(): number | undefined {
    if (this.#held.length === 0) return undefined;
    return Math.min(...this.#held.map(({ arrivedMs }) => arrivedMs)) + WAIT_MS;
  }

  push(packet: RtpPacket, nowMs: number): OrderedPacket[] {
    const ahead = sequenceDelta(packet.sequence, (this.#next ??= packet.sequence));
    if (Math.abs(ahead) > MAX_GAP || ahead < 0) return this.#pushOutOfStep(packet, ahead);
    this.#stale.length = 0;
    const at = this.#held.findIndex(
      (held) => sequenceDelta(held.packet.sequence, packet.sequence) >= 0,
    );
    if (this.#held[at]?.packet.sequence === packet.sequence) return [];
    this.#held.splice(at < 0 ? this.#held.length : at, 0, { packet, arrivedMs: nowMs });
    return this.expire(nowMs);
  }

  /** Gives the packets that are next in line, giving up on gaps that have been waited for. */
  expire(nowMs: number): OrderedPacket[] {
    const ordered: OrderedPacket[] = [];
    for (let first = this.#held[0]; first; first = this.#held[0]) {
      const lostBefore = sequenceDelta(first.packet.sequence, this.#next ?? first.packet.sequence);
      if (lostBefore > 0 && nowMs < (this.deadlineMs ?? nowMs)) break;
      this.#held.shift();
      this.#next = (first.packet.sequence + 1) & 0xffff;
      ordered.push({ packet: first.packet, lostBefore });
    }
    return ordered;
  }

  #pushOutOfStep(packet: RtpPacket, ahead: number): OrderedPacket[] {
    const previous = this.#stale.at(-1);
    if (previous && sequenceDelta(packet.sequence, previous.sequence) !== 1) this.#stale.length = 0;
    this.#stale.push(packet);
    // Far from the stream, two in a row are proof enough. Near it, they may only be late.
    if (this.#stale.length < (Math.abs(ahead) > MAX_GAP ? 2 : RESTART_RUN)) return [];
    const flushed = this.expire(Infinity);
    const restarted = this.#stale.splice(0).map((stale) => ({ packet: stale, lostBefore: 0 }));
    this.#next = (packet.sequence + 1) & 0xffff;
    return [...flushed, ...restarted];
  }
}
