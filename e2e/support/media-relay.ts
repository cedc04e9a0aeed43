import dgram from 'node:dgram';
import { once } from 'node:events';

/** Carries UDP between clients and one media port on loopback, as a NAT does. */
export class MediaRelay implements Disposable {
  readonly #front = dgram.createSocket('udp4');
  /** By the client's address and port. Null marks a flow that is lost for good. */
  readonly #flows = new Map<string, dgram.Socket | null>();
  /** How many bytes of RTP clients have sent. */
  rtpBytesUp = 0;
  blocked = false;
  /** The share of RTP packets that are dropped, each way. */
  loss = { up: 0, down: 0 };

  static async open(mediaPort: number): Promise<MediaRelay> {
    const relay = new MediaRelay(mediaPort);
    await once(relay.#front.bind(0, '127.0.0.1'), 'listening');
    return relay;
  }

  private constructor(mediaPort: number) {
    this.#front.on('message', (data, client) => {
      const key = `${client.address}:${client.port}`;
      if (!this.#flows.has(key)) this.#flows.set(key, this.blocked ? null : this.#flowTo(client));
      const flow = this.#flows.get(key);
      if (flow && isRtp(data)) this.rtpBytesUp += data.length;
      if (!isLost(data, this.loss.up)) flow?.send(data, mediaPort, '127.0.0.1');
    });
  }

  get port(): number {
    return this.#front.address().port;
  }

  /** As when a device leaves a network: only sockets that it opens later get through. */
  loseFlows(): void {
    for (const [key, flow] of this.#flows) {
      flow?.close();
      this.#flows.set(key, null);
    }
  }

  [Symbol.dispose](): void {
    this.loseFlows();
    this.#front.close();
  }

  #flowTo({ address, port }: dgram.RemoteInfo): dgram.Socket {
    return dgram.createSocket('udp4').on('message', (data) => {
      if (!isLost(data, this.loss.down)) this.#front.send(data, port, address);
    });
  }
}

/** It goes by the sequence number, so that any ten packets in a row lose the same share. */
function isLost(data: Buffer, share: number): boolean {
  return isRtp(data) && (data.readUInt16BE(2) * 3) % 10 < share * 10;
}

/** RFC 7983 tells RTP from STUN and DTLS, and RFC 5761 from RTCP. */
function isRtp(data: Buffer): boolean {
  const type = data.readUInt8(1) & 0x7f;
  return data.readUInt8(0) >> 6 === 2 && (type < 64 || type > 95);
}
