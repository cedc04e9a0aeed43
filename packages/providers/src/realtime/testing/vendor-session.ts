import { toInt16 } from '@tutti/audio';
import type { WebSocket } from 'ws';
import * as z from 'zod';
import { VENDOR_KEY, type Fault } from '../../testing/vendor.ts';
import type { Protocol } from './protocols.ts';
import type { RealtimeItem, RealtimeLog, RealtimeReply, RealtimeScript } from './script.ts';

export interface Stage {
  protocol: Protocol;
  script: RealtimeScript;
  log: RealtimeLog;
  fault(): Fault | undefined;
}

const clientEvent = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('session.update'), session: z.looseObject({}) }),
  z.strictObject({ type: z.literal('input_audio_buffer.append'), audio: z.base64() }),
  z.strictObject({ type: z.literal('input_audio_buffer.commit') }),
  z.strictObject({
    type: z.literal('conversation.item.create'),
    item: z.discriminatedUnion('type', [
      z.strictObject({
        type: z.literal('message'),
        id: z.string().max(32).optional(),
        role: z.literal('user'),
        content: z.tuple([z.strictObject({ type: z.literal('input_text'), text: z.string() })]),
      }),
      z.strictObject({
        type: z.literal('function_call_output'),
        call_id: z.string(),
        output: z.string(),
      }),
    ]),
  }),
  z.strictObject({ type: z.literal('response.create'), response: z.looseObject({}).optional() }),
  z.strictObject({ type: z.literal('response.cancel') }),
  z.strictObject({
    type: z.literal('conversation.item.truncate'),
    item_id: z.string(),
    content_index: z.literal(0),
    audio_end_ms: z.int().nonnegative(),
  }),
  z.strictObject({ type: z.literal('conversation.item.delete'), item_id: z.string() }),
]);
const named = z.object({ name: z.string() });
const briefing = z.object({
  instructions: z.string().optional(),
  tools: z
    .array(z.union([named, z.object({ function: named }).transform((tool) => tool.function)]))
    .optional(),
});

const ERRORS: Partial<Record<Fault, { type: string; code: string }>> = {
  'rate-limit': { type: 'invalid_request_error', code: 'rate_limit_exceeded' },
  outage: { type: 'server_error', code: 'internal_error' },
  'bad-request': { type: 'invalid_request_error', code: 'invalid_value' },
};
/** Not a whole number of 20 ms frames, as a vendor's chunks need not be. */
const CHUNK_SAMPLES = 3100;

/** The vendor's end of one socket. */
export class VendorSession {
  readonly items: RealtimeItem[] = [];
  readonly #socket: WebSocket;
  readonly #stage: Stage;
  #instructions = '';
  #tools: string[] = [];
  #manual = false;
  #bufferedBytes = 0;
  #count = 0;
  #responseId: string | undefined;

  constructor(socket: WebSocket, stage: Stage) {
    this.#socket = socket;
    this.#stage = stage;
    this.#send(stage.protocol.names.hello);
    socket.on('message', (data) => {
      try {
        this.#handle(clientEvent.parse(JSON.parse(Buffer.isBuffer(data) ? data.toString() : '')));
      } catch (error) {
        stage.log.refusals.push(String(error));
        this.#send('error', { error: { ...ERRORS['bad-request'], message: String(error) } });
      }
    });
  }

  #handle(event: z.infer<typeof clientEvent>): void {
    const { protocol, log } = this.#stage;
    if (/cancel|truncate|delete/.test(event.type) && !protocol.clientEvents.includes(event.type))
      throw new Error(`Unknown event ${event.type}`);
    switch (event.type) {
      case 'session.update': {
        const { instructions, tools } = briefing.parse(protocol.session.parse(event.session));
        this.#manual ||= protocol.manual.safeParse(event.session).success;
        this.#instructions = instructions ?? this.#instructions;
        this.#tools = tools?.map(({ name }) => name) ?? this.#tools;
        return this.#send('session.updated', { session: event.session });
      }
      case 'input_audio_buffer.append':
        this.#bufferedBytes += Buffer.byteLength(event.audio, 'base64');
        return;
      case 'input_audio_buffer.commit': {
        const audioMs = (this.#bufferedBytes * 500) / protocol.inputRateHz;
        if (!this.#manual || audioMs < 100) throw new Error('The buffer cannot be committed');
        this.#bufferedBytes = 0;
        const { id } = this.#add('audio', '', audioMs);
        return this.#send('input_audio_buffer.committed', { item_id: id });
      }
      case 'conversation.item.create': {
        const { item } = event;
        if (!protocol.itemTypes.includes(item.type)) throw new Error(`Unknown item ${item.type}`);
        if (item.type === 'message')
          return void this.#add('text', item.content[0].text, 0, item.id);
        this.#item(item.call_id.replace('call_', ''));
        return void this.#add('result', item.output);
      }
      case 'response.create':
        protocol.response.parse(event.response);
        return this.#respond(JSON.stringify(event.response)?.includes('["text"]') ?? false);
      case 'response.cancel':
        log.cancellations++;
        if (this.#responseId) return this.#finish('cancelled');
        return this.#send('error', {
          error: { type: 'invalid_request_error', code: 'response_cancel_not_active' },
        });
      case 'conversation.item.truncate': {
        const item = this.#item(event.item_id);
        if (item.kind !== 'reply' || event.audio_end_ms > item.audioMs)
          throw new Error('There is no such audio');
        Object.assign(item, { text: '', audioMs: event.audio_end_ms });
        log.truncations.push(event.audio_end_ms);
        return this.#send('conversation.item.truncated', { item_id: item.id });
      }
      case 'conversation.item.delete':
        this.items.splice(this.items.indexOf(this.#item(event.item_id)), 1);
        return this.#send('conversation.item.deleted', { item_id: event.item_id });
    }
  }

  #respond(textOnly: boolean): void {
    if (this.#responseId) throw new Error('A response is already in progress');
    const items = structuredClone(this.items);
    const prompt = { instructions: this.#instructions, tools: this.#tools, items, textOnly };
    this.#stage.log.prompts.push(prompt);
    const fault = this.#stage.fault();
    const error = fault && ERRORS[fault];
    if (error)
      return this.#send('error', {
        error: { ...error, message: `${VENDOR_KEY} ${JSON.stringify(prompt)}` },
      });
    const id = `resp_${this.#count++}`;
    this.#responseId = id;
    this.#send('response.created', { response: { id, status: 'in_progress' } });
    if (fault === 'garbage') return this.#socket.send(`<html>${JSON.stringify(prompt)}`);
    if (fault === 'drop') return this.#socket.terminate();
    if (fault === 'hang') return;
    const reply = this.#stage.script(prompt);
    this.#stream(reply, textOnly);
    if (!reply.until) return this.#finish('completed');
    void reply.until.then(() => this.#responseId === id && this.#finish('completed'));
  }

  /** The words run ahead of the audio, as they do from a real model. */
  #stream(
    { transcript, samples = new Float32Array(), call }: RealtimeReply,
    textOnly: boolean,
  ): void {
    const { names } = this.#stage.protocol;
    if (transcript !== undefined) {
      const audio = textOnly ? new Float32Array() : samples;
      const item_id = this.#add('reply', transcript, audio.length / 24).id;
      for (const delta of transcript.split(/(?= )/))
        this.#send(textOnly ? names.text : names.transcript, { item_id, delta });
      for (let at = 0; at < audio.length; at += CHUNK_SAMPLES) {
        const pcm = toInt16(audio.subarray(at, at + CHUNK_SAMPLES));
        this.#send(names.audio, { item_id, delta: Buffer.from(pcm.buffer).toString('base64') });
      }
    }
    if (!call) return;
    const item_id = this.#add('call', call.name).id;
    this.#send('response.function_call_arguments.done', {
      item_id,
      call_id: `call_${item_id}`,
      name: call.name,
      arguments: JSON.stringify(call.arguments),
    });
  }

  #finish(status: 'completed' | 'cancelled'): void {
    const usage = { input_tokens: 100, output_tokens: 20 };
    this.#send('response.done', { response: { id: this.#responseId, status, usage } });
    this.#responseId = undefined;
  }

  #add(
    kind: RealtimeItem['kind'],
    text: string,
    audioMs = 0,
    id = `item_${this.#count++}`,
  ): RealtimeItem {
    const item = { id, kind, text, audioMs };
    this.items.push(item);
    this.#send(this.#stage.protocol.names.added, { item: { id } });
    return item;
  }

  #item(id: string): RealtimeItem {
    const item = this.items.find((other) => other.id === id);
    if (!item) throw new Error(`There is no item ${id}`);
    return item;
  }

  #send(type: string, fields: Record<string, unknown> = {}): void {
    this.#socket.send(JSON.stringify({ type, event_id: `event_${this.#count++}`, ...fields }));
  }
}
