// How each vendor is asked for one clause as raw 16-bit mono PCM.
import type { ProviderName } from '@tutti/protocol';
import type { EndpointOptions } from '../../remote/endpoint.ts';
import { NO_CREDIT, OPENAI_REFUSALS, type Problem } from '../../remote/problems.ts';

/** Every vendor offers it on every plan, and it is the only rate that OpenAI has. */
export const RATE_HZ = 24_000;

export interface Wanted {
  url: string | null;
  key: string | null;
  model?: string;
  voice?: string;
  language?: string;
}

export interface Dialect {
  endpoint: Pick<EndpointOptions, 'url' | 'route' | 'query' | 'apiKey' | 'headers' | 'refusals'>;
  body(text: string): Record<string, unknown>;
  /** The trailer that gives the HTTP status of a failure after the audio began. */
  statusTrailer?: string;
}

const NO_SUCH_VOICE: Problem = { problem: 'has no such voice', severity: 'final' };

export function openAi({ url, key, model = 'tts-1', voice = 'alloy' }: Wanted): Dialect {
  return {
    endpoint: {
      url: url ?? 'https://api.openai.com/v1',
      route: '/audio/speech',
      apiKey: key,
      refusals: OPENAI_REFUSALS,
    },
    body: (input) => ({ model, voice, input, response_format: 'pcm' }),
  };
}

function soniox({ url, key, model = 'tts-rt-v2', voice = 'Adrian', language }: Wanted): Dialect {
  return {
    endpoint: {
      url: url ? sonioxSpeechUrl(url) : 'https://tts-rt.soniox.com',
      route: '/tts',
      apiKey: key,
    },
    body: (text) => ({
      model,
      language,
      voice,
      audio_format: 'pcm_s16le',
      sample_rate: RATE_HZ,
      text,
    }),
    statusTrailer: 'x-tts-error-code',
  };
}

/** One connection serves hearing and speaking, which have a host each in every region. */
function sonioxSpeechUrl(url: string): string {
  const region = /^(?:api|stt-rt)\.((?:[a-z]+\.)?soniox\.com)$/.exec(new URL(url).host)?.[1];
  return region ? `https://tts-rt.${region}` : url;
}

/** A Deepgram voice is a model, and speaks one language. */
const DEEPGRAM_VOICES: Partial<Record<string, string>> = {
  de: 'aura-2-viktoria-de',
  es: 'aura-2-celeste-es',
  fr: 'aura-2-agathe-fr',
  it: 'aura-2-livia-it',
  ja: 'aura-2-izanami-ja',
  nl: 'aura-2-rhea-nl',
};

function deepgram({ url, key, model, voice, language = 'en' }: Wanted): Dialect {
  const named = voice && !voice.includes('-') ? `${model ?? 'aura-2'}-${voice}-${language}` : voice;
  return {
    endpoint: {
      url: withoutVersion(url ?? 'https://api.deepgram.com'),
      route: '/v1/speak',
      query: {
        model: named ?? model ?? DEEPGRAM_VOICES[language] ?? 'aura-2-thalia-en',
        encoding: 'linear16',
        container: 'none',
        sample_rate: String(RATE_HZ),
      },
      headers: { authorization: `Token ${key ?? ''}` },
    },
    body: (text) => ({ text }),
  };
}

function elevenLabs(wanted: Wanted): Dialect {
  const { url, key, model = 'eleven_flash_v2_5', voice = 'JBFqnCBsd6RMkjVDRZzb' } = wanted;
  // A path would take an id of one or two dots for a step to another route.
  const voiceId = encodeURIComponent(voice.replaceAll('.', '_'));
  return {
    endpoint: {
      url: withoutVersion(url ?? 'https://api.elevenlabs.io'),
      route: `/v1/text-to-speech/${voiceId}/stream`,
      query: { output_format: `pcm_${RATE_HZ}` },
      headers: { 'xi-api-key': key ?? '' },
      refusals: { quota_exceeded: NO_CREDIT, voice_not_found: NO_SUCH_VOICE },
    },
    body: (text) => ({
      text,
      model_id: model,
      // That one model does not take a language.
      ...(model !== 'eleven_multilingual_v2' && { language_code: wanted.language }),
    }),
  };
}

function withoutVersion(url: string): string {
  return url.replace(/\/v1\/?(?=\?|$)/, '');
}

export const DIALECTS: Partial<Record<ProviderName, (wanted: Wanted) => Dialect>> = {
  openai: openAi,
  'openai-compatible': openAi,
  soniox,
  deepgram,
  elevenlabs: elevenLabs,
};
