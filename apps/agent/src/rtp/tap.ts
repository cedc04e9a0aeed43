import dgram from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import {
  createOpusEncoder,
  parseRtp,
  writeRtp,
  type OpusEncoder,
  type RtpFormat,
} from '@tutti/audio';
import type { MediaNodeClient } from '@tutti/rooms';
import { VOICE_RATE_HZ, type VoiceFrame } from '../pipeline/voice.ts';
import type { SlotReader } from './slot-reader.ts';

export interface TapAddress {
  nodeId: string;
  callId: string;
  mediaId: string;
}

/** The agents' end of a PlainTransport: the room's slots come in, and their voices go out. */
export class Tap {
  readonly mediaId: string;
  readonly #nodes: MediaNodeClient;
  readonly #nodeId: string;
  readonly #name: { callId: string; mediaId: string; tapId: string };
  readonly #socket: dgram.Socket;
  readonly #format: RtpFormat;
  readonly #reader: SlotReader;
  /** By participant id. */
  readonly #voices = new Map<string, { source: number; ssrc: number; encoder: OpusEncoder }>();
  #closed = false;

  /** The tap owns `reader`. */
  static async open(
    nodes: MediaNodeClient,
    { nodeId, callId, mediaId }: TapAddress,
    reader: SlotReader,
  ): Promise<Tap> {
    const name = { callId, mediaId, tapId: 'agent' };
    const { address, port, ...format } = await nodes.request(nodeId, 'tap:open', name);
    const socket = dgram.createSocket(isIPv6(address) ? 'udp6' : 'udp4');
    const tap = new Tap(nodes, nodeId, name, socket, format, reader);
    try {
      // Connecting picks our address on the route to the media node, and shuts out other senders.
      socket.connect(port, address);
      await once(socket, 'connect');
      const local = socket.address();
      await nodes.request(nodeId, 'tap:connect', { ...name, ip: local.address, port: local.port });
      return tap;
    } catch (error) {
      tap.close();
      throw error;
    }
  }

  private constructor(
    nodes: MediaNodeClient,
    nodeId: string,
    name: { callId: string; mediaId: string; tapId: string },
    socket: dgram.Socket,
    format: RtpFormat,
    reader: SlotReader,
  ) {
    this.mediaId = name.mediaId;
    this.#nodes = nodes;
    this.#nodeId = nodeId;
    this.#name = name;
    this.#socket = socket;
    this.#format = format;
    this.#reader = reader;
    // A refused packet means that the router is gone, which the room's state is about to say.
    socket.on('error', () => undefined);
    socket.on('message', (data) => {
      const packet = parseRtp(data, format);
      if (packet) reader.receive(packet);
    });
  }

  /** Does nothing if the agent already has a voice under this source. */
  async addVoice(participantId: string, source: number): Promise<void> {
    if (this.#voices.get(participantId)?.source === source) return;
    const { ssrc } = await this.#nodes.request(this.#nodeId, 'tap:voice', {
      ...this.#name,
      participantId,
    });
    const encoder =
      this.#voices.get(participantId)?.encoder ?? (await createOpusEncoder(VOICE_RATE_HZ));
    if (this.#closed) encoder.close();
    else this.#voices.set(participantId, { source, ssrc, encoder });
  }

  /** Frees the voices of agents that have left. */
  keepVoices(participantIds: readonly string[]): void {
    for (const [id, { encoder }] of this.#voices) {
      if (participantIds.includes(id)) continue;
      encoder.close();
      this.#voices.delete(id);
    }
  }

  send(participantId: string, { samples, ...header }: VoiceFrame): void {
    const voice = this.#voices.get(participantId);
    if (!voice) return;
    const packet = {
      ...header,
      ssrc: voice.ssrc,
      csrc: undefined,
      payload: voice.encoder.encode(samples),
    };
    this.#socket.send(writeRtp(packet, this.#format));
  }

  /** Closes the far end too. Leave that out when another host may have put its own tap there. */
  async release(): Promise<void> {
    this.close();
    await this.#nodes.request(this.#nodeId, 'tap:close', this.#name);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#socket.close();
    this.#reader.close();
    for (const { encoder } of this.#voices.values()) encoder.close();
    this.#voices.clear();
  }
}
