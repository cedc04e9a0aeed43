import * as z from 'zod';
import { SPEECH_RATE_HZ } from '../../interfaces.ts';
import type { Dialect } from '../dialect.ts';
import { problemOfStatus } from '../problems.ts';

const response = z.object({
  tokens: z.array(z.object({ text: z.string(), is_final: z.boolean().default(false) })).default([]),
  error_code: z.int().nullish(),
});

const FINALIZED = '<fin>';
const ENDPOINT = '<end>';

export const soniox: Dialect = {
  origin: 'https://stt-rt.soniox.com',
  route: '/transcribe-websocket',
  hintLimits: { termChars: 100, tokens: 4000 },
  open: ({ key, model = 'stt-rt-v5', language, terms }) => ({
    firstMessage: {
      api_key: key ?? '',
      model,
      audio_format: 'pcm_s16le',
      sample_rate: SPEECH_RATE_HZ,
      num_channels: 1,
      language_hints: [language],
      ...(terms.length > 0 && { context: { terms } }),
    },
  }),
  announcesReady: false,
  keepAlive: { type: 'keepalive' },
  finalize: () => ({ type: 'finalize' }),
  finalCloseCodes: [],
  listen() {
    let final = '';
    let interim = '';
    return {
      // Tokens are parts of words, and bring their own spaces.
      text: () => final + interim,
      read(message) {
        const { tokens, error_code: status } = response.parse(message);
        if (status) return problemOfStatus(status);
        interim = '';
        for (const token of tokens) {
          if (token.text === FINALIZED || token.text === ENDPOINT) continue;
          if (token.is_final) final += token.text;
          else interim += token.text;
        }
        return tokens.some(({ text }) => text === FINALIZED) ? 'finalized' : undefined;
      },
    };
  },
};
