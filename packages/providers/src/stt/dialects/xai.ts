import * as z from 'zod';
import { SPEECH_RATE_HZ } from '../../interfaces.ts';
import { joinText } from '../../transcription/join-text.ts';
import type { Dialect } from '../dialect.ts';
import { retryable } from '../problems.ts';

const event = z.object({
  type: z.string(),
  text: z.string().default(''),
  is_final: z.boolean().default(false),
  speech_final: z.boolean().default(false),
});

/** The most that is allowed, since our own detector says when an utterance ends. */
const ENDPOINTING_MS = 5000;

export const xai: Dialect = {
  origin: 'https://api.x.ai',
  route: '/v1/stt',
  hintLimits: { termChars: 50, tokens: 2000 },
  open: ({ key, model, language, terms }) => ({
    authorization: key ? `Bearer ${key}` : undefined,
    query: {
      model,
      language,
      encoding: 'pcm',
      sample_rate: SPEECH_RATE_HZ,
      interim_results: true,
      endpointing: ENDPOINTING_MS,
      keyterm: terms,
    },
  }),
  announcesReady: true,
  finalize: () => ({ type: 'audio.done' }),
  finalCloseCodes: [],
  listen(language) {
    let utterances = '';
    /** Locked parts of the utterance under way, which its `speech_final` repeats. */
    let chunks = '';
    let interim = '';
    const join = (...parts: string[]): string => joinText(parts, language);
    return {
      text: () => join(utterances, chunks, interim),
      read(message) {
        const { type, text, is_final, speech_final } = event.parse(message);
        if (type === 'transcript.created') return 'ready';
        if (type === 'error') return retryable('reported an error');
        if (type === 'transcript.done') {
          // Its text is the rest of the turn, and may begin by repeating what was already locked.
          if (repeats(text, join(utterances, chunks))) [utterances, chunks] = ['', ''];
          else if (repeats(text, chunks)) chunks = '';
          interim = text || interim;
          return 'finalized';
        }
        if (type !== 'transcript.partial') return undefined;
        interim = is_final ? '' : text;
        if (is_final && speech_final) [utterances, chunks] = [join(utterances, text), ''];
        else if (is_final) chunks = join(chunks, text);
        return undefined;
      },
    };
  },
};

function repeats(text: string, earlier: string): boolean {
  return lettersOf(text).startsWith(lettersOf(earlier));
}

function lettersOf(text: string): string {
  return text.toLowerCase().replaceAll(/[^\p{L}\p{N}]/gu, '');
}
