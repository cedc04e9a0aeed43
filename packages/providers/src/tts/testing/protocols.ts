// Each vendor's side of a request for speech, written apart from the adapters that it checks.
import * as z from 'zod';

export type Refusal = 'key' | 'rate-limit' | 'outage' | 'bad-request' | 'no-credit';

export interface VendorProtocol {
  /** What a connection's URL ends in. */
  base: string;
  path: RegExp;
  keyHeader(key: string): [name: string, value: string];
  query: z.ZodType;
  /** Gives the text to speak. */
  body: z.ZodType<string>;
  contentType: string;
  /** The status and the vendor's own code. */
  refusals: Record<Refusal, [number, string]>;
  errorBody(status: number, code: string, message: string): unknown;
}

const words = z.string().trim().min(1);
const language = z.string().regex(/^[a-z]{2,3}$/);

const openai: VendorProtocol = {
  base: '/v1',
  path: /^\/v1\/audio\/speech$/,
  keyHeader: (key) => ['authorization', `Bearer ${key}`],
  query: z.strictObject({}),
  body: z
    .strictObject({
      model: words,
      voice: words,
      input: words.max(4096),
      response_format: z.literal('pcm'),
    })
    .transform(({ input }) => input),
  contentType: 'audio/pcm',
  refusals: {
    key: [401, 'invalid_api_key'],
    'rate-limit': [429, 'rate_limit_exceeded'],
    outage: [500, 'server_error'],
    'bad-request': [400, 'invalid_value'],
    'no-credit': [429, 'insufficient_quota'],
  },
  errorBody: (_status, code, message) => ({ error: { message, code } }),
};

const soniox: VendorProtocol = {
  base: '',
  path: /^\/tts$/,
  keyHeader: (key) => ['authorization', `Bearer ${key}`],
  query: z.strictObject({}),
  body: z
    .strictObject({
      model: z.string().startsWith('tts-'),
      language,
      voice: words,
      audio_format: z.literal('pcm_s16le'),
      sample_rate: z.literal(24_000),
      text: words,
    })
    .transform(({ text }) => text),
  contentType: 'audio/pcm',
  refusals: {
    key: [401, 'unauthenticated'],
    'rate-limit': [429, 'limit_exceeded'],
    outage: [500, 'internal_error'],
    'bad-request': [400, 'invalid_request'],
    'no-credit': [402, 'organization_balance_exhausted'],
  },
  errorBody: (status, _code, message) => ({ error_code: status, error_message: message }),
};

const deepgram: VendorProtocol = {
  base: '',
  path: /^\/v1\/speak$/,
  keyHeader: (key) => ['authorization', `Token ${key}`],
  query: z.strictObject({
    model: z.string().regex(/^aura-(2-)?[a-z]+-[a-z]{2}$/),
    encoding: z.literal('linear16'),
    container: z.literal('none'),
    sample_rate: z.literal('24000'),
  }),
  body: z.strictObject({ text: words }).transform(({ text }) => text),
  contentType: 'audio/l16;rate=24000',
  refusals: {
    key: [401, 'INVALID_AUTH'],
    'rate-limit': [429, 'TOO_MANY_REQUESTS'],
    outage: [503, 'Service Unavailable'],
    'bad-request': [400, 'Bad Request'],
    'no-credit': [402, 'ASR_PAYMENT_REQUIRED'],
  },
  errorBody: (_status, code, message) => ({ err_code: code, err_msg: message }),
};

const elevenlabs: VendorProtocol = {
  base: '',
  path: /^\/v1\/text-to-speech\/\w+\/stream$/,
  keyHeader: (key) => ['xi-api-key', key],
  query: z.strictObject({ output_format: z.literal('pcm_24000') }),
  body: z
    .strictObject({
      text: words,
      model_id: z.string().startsWith('eleven_'),
      language_code: language.optional(),
    })
    .refine((body) => body.model_id !== 'eleven_multilingual_v2' || !body.language_code)
    .transform(({ text }) => text),
  contentType: 'audio/pcm',
  refusals: {
    key: [401, 'invalid_api_key'],
    'rate-limit': [429, 'too_many_concurrent_requests'],
    outage: [503, 'service_unavailable'],
    'bad-request': [400, 'voice_not_found'],
    'no-credit': [401, 'quota_exceeded'],
  },
  errorBody: (_status, code, message) => ({ detail: { status: code, message } }),
};

export const TTS_PROTOCOLS = { openai, 'openai-compatible': openai, soniox, deepgram, elevenlabs };
