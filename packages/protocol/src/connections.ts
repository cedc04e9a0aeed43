import * as z from 'zod';
import { displayName, id } from './fields.ts';
import { LIMITS } from './limits.ts';

// A connection is an outside service with its key, under /v1/connections. Agents name connections
// and hold no secret themselves, so their versions can be read, compared and copied.

export const providerName = z.enum([
  'openai',
  'openai-compatible',
  'anthropic',
  'xai',
  'soniox',
  'speechmatics',
  'deepgram',
  'elevenlabs',
  'azure',
  'qwen',
  'http',
  'mcp',
]);
export type ProviderName = z.infer<typeof providerName>;

export type Ability = 'stt' | 'llm' | 'tts' | 'realtime' | 'tools';

/** What each provider can do, and whether it has no address of its own. */
export const PROVIDERS: Record<
  ProviderName,
  { label: string; abilities: readonly Ability[]; needsUrl: boolean }
> = {
  openai: { label: 'OpenAI', abilities: ['stt', 'llm', 'tts', 'realtime'], needsUrl: false },
  'openai-compatible': {
    label: 'OpenAI-compatible',
    abilities: ['stt', 'llm', 'tts'],
    needsUrl: true,
  },
  anthropic: { label: 'Anthropic', abilities: ['llm'], needsUrl: false },
  xai: { label: 'xAI', abilities: ['stt', 'llm', 'realtime'], needsUrl: false },
  soniox: { label: 'Soniox', abilities: ['stt', 'tts'], needsUrl: false },
  speechmatics: { label: 'Speechmatics', abilities: ['stt'], needsUrl: false },
  deepgram: { label: 'Deepgram', abilities: ['stt', 'tts'], needsUrl: false },
  elevenlabs: { label: 'ElevenLabs', abilities: ['tts'], needsUrl: false },
  azure: { label: 'Azure Voice Live', abilities: ['realtime'], needsUrl: true },
  qwen: { label: 'Qwen-Omni', abilities: ['realtime'], needsUrl: false },
  http: { label: 'HTTP tool', abilities: ['tools'], needsUrl: true },
  mcp: { label: 'MCP server', abilities: ['tools'], needsUrl: true },
};

export const createConnection = z.object({
  name: displayName,
  provider: providerName,
  /** In place of the provider's own address. An adapter that needs a WebSocket changes the scheme. */
  url: z
    .url({ protocol: /^https?$/ })
    .max(LIMITS.urlChars)
    .nullable()
    .default(null),
  /** For `http`, the secret that signs its requests. */
  key: z
    .string()
    .trim()
    .regex(/^[!-~]{1,2048}$/, 'must be at most 2048 printable ASCII characters, with no spaces')
    .nullable()
    .default(null),
});
export type CreateConnection = z.infer<typeof createConnection>;

/** A new `url` needs the key again, or an edit could send a stored key anywhere. */
export const updateConnection = z.object({
  name: displayName.optional(),
  url: createConnection.shape.url.unwrap().optional(),
  key: createConnection.shape.key.unwrap().optional(),
});

export const connectionRecord = z.object({
  id,
  name: z.string(),
  provider: providerName,
  url: z.string().nullable(),
  hasKey: z.boolean(),
  createdAt: z.iso.datetime(),
});
export type ConnectionRecord = z.infer<typeof connectionRecord>;

/** A connection with its key, as only the services see it. */
export interface OpenConnection extends Pick<ConnectionRecord, 'id' | 'name' | 'provider' | 'url'> {
  key: string | null;
}
