import * as z from 'zod';

// What each vendor accepts and sends, written apart from the adapter's own table of dialects.

export type RealtimeProvider = 'openai' | 'azure' | 'xai' | 'qwen';

export interface Protocol {
  /** The part of the path that a connection's URL has, and the whole. */
  basePath: string;
  path: string;
  query: readonly string[];
  keyHeader: [name: string, prefix: string];
  inputRateHz: number;
  /** Any field that the vendor does not know is refused. */
  session: z.ZodType;
  /** What a session must be sent before the server leaves turns to the client. */
  manual: z.ZodType;
  response: z.ZodType;
  itemTypes: readonly string[];
  /** Beyond those that all of them take. */
  clientEvents: readonly string[];
  names: { hello: string; added: string; audio: string; transcript: string; text: string };
}

const format = z.strictObject({ type: z.literal('audio/pcm'), rate: z.literal(24_000) });
const declaration = { name: z.string(), description: z.string(), parameters: z.looseObject({}) };
const tools = z.array(z.strictObject({ type: z.literal('function'), ...declaration }));
const instructions = z.string();
const modalities = z.union([
  z.tuple([z.literal('text')]),
  z.tuple([z.literal('text'), z.literal('audio')]),
]);
const EDITS = ['response.cancel', 'conversation.item.truncate', 'conversation.item.delete'];
const NEWER_NAMES = {
  hello: 'session.created',
  added: 'conversation.item.added',
  audio: 'response.output_audio.delta',
  transcript: 'response.output_audio_transcript.delta',
  text: 'response.output_text.delta',
};
const OLDER_NAMES = {
  hello: 'session.created',
  added: 'conversation.item.created',
  audio: 'response.audio.delta',
  transcript: 'response.audio_transcript.delta',
  text: 'response.text.delta',
};
const USUAL = {
  basePath: '/v1',
  path: '/v1/realtime',
  query: ['model'],
  keyHeader: ['authorization', 'Bearer '],
  inputRateHz: 24_000,
  manual: z.object({ turn_detection: z.null() }),
  response: z.strictObject({ modalities }).optional(),
  itemTypes: ['message', 'function_call_output'],
} satisfies Partial<Protocol>;

export const PROTOCOLS: Record<RealtimeProvider, Protocol> = {
  openai: {
    ...USUAL,
    session: z
      .strictObject({
        instructions,
        tools,
        audio: z.strictObject({
          input: z.strictObject({ format, turn_detection: z.null() }),
          output: z.strictObject({ format, voice: z.string() }),
        }),
      })
      .partial()
      .extend({ type: z.literal('realtime') }),
    manual: z.object({ audio: z.object({ input: z.object({ turn_detection: z.null() }) }) }),
    response: z
      .strictObject({ output_modalities: z.tuple([z.enum(['text', 'audio'])]) })
      .optional(),
    clientEvents: EDITS,
    names: NEWER_NAMES,
  },
  azure: {
    ...USUAL,
    basePath: '',
    path: '/voice-live/realtime',
    query: ['model', 'api-version'],
    keyHeader: ['api-key', ''],
    session: z
      .strictObject({
        instructions,
        tools,
        modalities,
        voice: z.strictObject({ type: z.enum(['openai', 'azure-standard']), name: z.string() }),
        input_audio_format: z.literal('pcm16'),
        output_audio_format: z.literal('pcm16'),
        input_audio_sampling_rate: z.literal(24_000),
        turn_detection: z.null(),
      })
      .partial(),
    clientEvents: EDITS,
    names: OLDER_NAMES,
  },
  xai: {
    ...USUAL,
    query: [],
    session: z
      .strictObject({
        instructions,
        tools,
        voice: z.string(),
        turn_detection: z.strictObject({ type: z.null() }),
        audio: z.strictObject({
          input: z.strictObject({ format }),
          output: z.strictObject({ format }),
        }),
      })
      .partial(),
    manual: z.object({ turn_detection: z.object({ type: z.null() }) }),
    clientEvents: [],
    names: { ...NEWER_NAMES, hello: 'conversation.created' },
  },
  qwen: {
    ...USUAL,
    basePath: '/api-ws/v1',
    path: '/api-ws/v1/realtime',
    inputRateHz: 16_000,
    session: z
      .strictObject({
        instructions,
        tools: z.array(
          z.strictObject({ type: z.literal('function'), function: z.strictObject(declaration) }),
        ),
        modalities,
        voice: z.string(),
        input_audio_format: z.literal('pcm'),
        output_audio_format: z.literal('pcm'),
        turn_detection: z.null(),
      })
      .partial(),
    response: z.undefined(),
    itemTypes: ['function_call_output'],
    clientEvents: ['response.cancel'],
    names: OLDER_NAMES,
  },
};
