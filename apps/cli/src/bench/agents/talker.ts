import { randomInt } from 'node:crypto';
import { Pacer, writeRtp, type RtpFormat } from '@tutti/audio';
import { parseInviteLink } from '@tutti/client';
import {
  AUDIO_LEVEL_URI,
  feedItem,
  mediaOffer,
  randomId,
  reply,
  TuttiError,
  type Caption,
  type ClientRequests,
  type RequestName,
  type RequestOf,
} from '@tutti/protocol';
import { io, type Socket } from 'socket.io-client';
import type { OpusFrame } from './monologue.ts';
import { Uplink } from './uplink.ts';

const FORMAT: RtpFormat = { payloadType: 111, levelExtensionId: 1 };
const REQUEST_TIMEOUT_MS = 15_000;

/** A person who repeats a monologue over real WebRTC and reads the captions, but does not listen. */
export class Talker implements AsyncDisposable {
  /** Each final caption, with the `performance.now()` at which it came. */
  readonly captions: (Caption & { cameAtMs: number })[] = [];
  readonly #socket: Socket;
  readonly #uplink = new Uplink();
  readonly #pacer = new Pacer({ sequence: 0, timestamp: 0 });
  readonly #ssrc = randomInt(1, 2 ** 32);
  #timer: NodeJS.Timeout | undefined;

  constructor(inviteUrl: string) {
    const { origin, token } = parseInviteLink(inviteUrl);
    const options = { transports: ['websocket'], forceNew: true, reconnection: false };
    this.#socket = io(origin, { ...options, auth: { token } });
    this.#socket.on('room:feed', (payload: unknown) => {
      const item = feedItem.parse(payload);
      if (item.type === 'caption' && item.final && item.text)
        this.captions.push({ ...item, cameAtMs: performance.now() });
    });
  }

  async join(): Promise<void> {
    await this.#request('room:join', {
      clientKey: randomId(),
      sessionId: randomId(),
      muted: false,
    });
    const { send } = mediaOffer.parse(await this.#request('media:open', {}));
    await this.#uplink.connect(send, (dtlsParameters) =>
      this.#request('media:connect', { transportId: send.id, dtlsParameters }),
    );
    const { payloadType, levelExtensionId } = FORMAT;
    await this.#request('media:produce', {
      rtpParameters: {
        codecs: [{ mimeType: 'audio/opus', clockRate: 48_000, channels: 2, payloadType }],
        headerExtensions: [{ uri: AUDIO_LEVEL_URI, id: levelExtensionId }],
        encodings: [{ ssrc: this.#ssrc }],
      },
    });
  }

  /** Each talker keeps time alone, so that rooms' packets do not arrive in convenient bursts. */
  talk(monologue: readonly OpusFrame[], fromFrame: number): void {
    let next = fromFrame;
    const sendDue = (): void => {
      while (this.#pacer.deadlineMs <= performance.now()) {
        const frame = monologue[next++ % monologue.length];
        if (!frame) return;
        const stamp = this.#pacer.stamp(performance.now());
        this.#uplink.send(
          writeRtp({ ...stamp, ...frame, ssrc: this.#ssrc, csrc: undefined }, FORMAT),
        );
      }
      this.#timer = setTimeout(sendDue, Math.ceil(this.#pacer.deadlineMs - performance.now()));
    };
    sendDue();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    clearTimeout(this.#timer);
    this.#socket.disconnect();
    await this.#uplink[Symbol.asyncDispose]();
  }

  async #request<Name extends RequestName>(
    name: Name,
    request: RequestOf<ClientRequests, Name>,
  ): Promise<unknown> {
    const socket = this.#socket.timeout(REQUEST_TIMEOUT_MS);
    const result = reply.parse(await socket.emitWithAck<string>(name, request));
    if (!result.ok) throw TuttiError.from(result.error);
    return result.data;
  }
}
