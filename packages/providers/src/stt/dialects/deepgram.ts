import * as z from 'zod';
import { SPEECH_RATE_HZ } from '../../interfaces.ts';
import { joinText } from '../../transcription/join-text.ts';
import type { Dialect } from '../dialect.ts';
import { retryable } from '../problems.ts';

const envelope = z.object({ type: z.string() });
const results = z.object({
  is_final: z.boolean().default(false),
  from_finalize: z.boolean().default(false),
  channel: z.object({ alternatives: z.array(z.object({ transcript: z.string() })) }),
});

export const deepgram: Dialect = {
  origin: 'https://api.deepgram.com',
  route: '/v1/listen',
  hintLimits: { termChars: 100, tokens: 500 },
  open: ({ key, model = 'nova-3', language, terms }) => ({
    authorization: key ? `Token ${key}` : undefined,
    query: {
      model,
      language,
      encoding: 'linear16',
      sample_rate: SPEECH_RATE_HZ,
      channels: 1,
      interim_results: true,
      smart_format: true,
      endpointing: false,
      [model.startsWith('nova-3') ? 'keyterm' : 'keywords']: terms,
    },
  }),
  announcesReady: false,
  keepAlive: { type: 'KeepAlive' },
  finalize: () => ({ type: 'Finalize' }),
  finish: () => ({ type: 'CloseStream' }),
  // DATA-0000: the audio could not be decoded.
  finalCloseCodes: [1008],
  listen(language) {
    let final = '';
    let interim = '';
    return {
      text: () => joinText([final, interim], language),
      read(message) {
        const { type } = envelope.parse(message);
        if (type === 'Error') return retryable('reported an error');
        if (type === 'Metadata') return 'finished';
        if (type !== 'Results') return undefined;
        const result = results.parse(message);
        const transcript = result.channel.alternatives[0]?.transcript ?? '';
        interim = result.is_final ? '' : transcript;
        if (result.is_final) final = joinText([final, transcript], language);
        return result.from_finalize ? 'finalized' : undefined;
      },
    };
  },
};
