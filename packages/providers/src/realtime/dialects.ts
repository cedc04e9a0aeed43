import type { ProviderName } from '@tutti/protocol';
import type { ToolSpec } from '../interfaces.ts';
import { REALTIME_RATE_HZ, type RealtimeRequest } from './model.ts';

type Fields = Record<string, unknown>;

/** All that differs between vendors. The names of server events are told apart as they are parsed. */
export interface Dialect {
  baseUrl: string | undefined;
  path: string;
  query?: Record<string, string>;
  /** Undefined leaves it to the vendor. */
  model: string | undefined;
  inputRateHz: number;
  /** Whether it takes messages in text. If not, the context goes in its instructions. */
  readsText: boolean;
  /** Whether it can cancel, truncate and delete. If not, each exchange gets a session of its own. */
  edits: boolean;
  headers(key: string): Record<string, string>;
  /** The session's formats and voice, with the server's turn detection off. */
  setup(voice: string | undefined): Fields;
  brief(instructions: string, tools: readonly ToolSpec[]): Fields;
  response(output: RealtimeRequest['output']): Fields | undefined;
}

const PCM = { type: 'audio/pcm', rate: REALTIME_RATE_HZ };

const COMMON = {
  path: '/realtime',
  inputRateHz: REALTIME_RATE_HZ,
  readsText: true,
  headers: (key) => ({ authorization: `Bearer ${key}` }),
  brief: (instructions, tools) => ({
    instructions,
    tools: tools.map((tool) => ({ type: 'function', ...declared(tool) })),
  }),
  response: (output) => ({ modalities: output === 'speech' ? ['text', 'audio'] : ['text'] }),
} satisfies Partial<Dialect>;

function declared({ name, description, parameters }: ToolSpec): Fields {
  return { name, description, parameters };
}

export const DIALECTS: Partial<Record<ProviderName, Dialect>> = {
  openai: {
    ...COMMON,
    baseUrl: 'https://api.openai.com/v1',
    model: 'gpt-realtime',
    edits: true,
    setup: (voice = 'marin') => ({
      type: 'realtime',
      audio: { input: { format: PCM, turn_detection: null }, output: { format: PCM, voice } },
    }),
    brief: (instructions, tools) => ({ type: 'realtime', ...COMMON.brief(instructions, tools) }),
    response: (output) => ({ output_modalities: [output === 'speech' ? 'audio' : 'text'] }),
  },
  azure: {
    ...COMMON,
    baseUrl: undefined,
    path: '/voice-live/realtime',
    query: { 'api-version': '2026-07-15' },
    model: 'gpt-realtime',
    edits: true,
    headers: (key) => ({ 'api-key': key }),
    setup: (name = 'alloy') => ({
      modalities: ['text', 'audio'],
      // Azure's own voices begin with a locale, as in en-US-AvaNeural.
      voice: { type: name.includes('-') ? 'azure-standard' : 'openai', name },
      input_audio_format: 'pcm16',
      output_audio_format: 'pcm16',
      input_audio_sampling_rate: REALTIME_RATE_HZ,
      turn_detection: null,
    }),
  },
  xai: {
    ...COMMON,
    baseUrl: 'https://api.x.ai/v1',
    model: undefined,
    edits: false,
    setup: (voice = 'Ara') => ({
      voice,
      turn_detection: { type: null },
      audio: { input: { format: PCM }, output: { format: PCM } },
    }),
  },
  qwen: {
    ...COMMON,
    baseUrl: 'https://dashscope-intl.aliyuncs.com/api-ws/v1',
    model: 'qwen3.5-omni-plus-realtime',
    inputRateHz: 16_000,
    readsText: false,
    edits: false,
    setup: (voice) => ({
      modalities: ['text', 'audio'],
      voice,
      input_audio_format: 'pcm',
      output_audio_format: 'pcm',
      turn_detection: null,
    }),
    brief: (instructions, tools) => ({
      instructions,
      tools: tools.map((tool) => ({ type: 'function', function: declared(tool) })),
    }),
    response: () => undefined,
  },
};
