import * as z from 'zod';
import { SPEECH_RATE_HZ } from '../../interfaces.ts';
import type { Problem } from '../../remote/problems.ts';
import { joinText } from '../../transcription/join-text.ts';
import type { Dialect } from '../dialect.ts';
import { retryable } from '../problems.ts';

const envelope = z.object({ message: z.string() });
const transcript = z.object({ metadata: z.object({ transcript: z.string() }) });
const error = z.object({ type: z.string() });

const FINAL_ERRORS = new Set([
  'invalid_message',
  'invalid_model',
  'invalid_language',
  'invalid_config',
  'invalid_audio_type',
  'invalid_output_format',
  'not_authorised',
  'not_allowed',
  'protocol_error',
  'timelimit_exceeded',
]);
const RETRYABLE_ERRORS = new Set([
  'quota_exceeded',
  'job_error',
  'idle_timeout',
  'session_timeout',
]);

/** Where its code for a language is not the ISO 639-1 one. */
const LANGUAGES = new Map([['zh', 'cmn']]);

export const speechmatics: Dialect = {
  origin: 'https://eu2.rt.speechmatics.com',
  route: '/v2',
  hintLimits: { termChars: 100, tokens: 4000 },
  open: ({ key, model = 'enhanced', language, terms }) => ({
    authorization: key ? `Bearer ${key}` : undefined,
    firstMessage: {
      message: 'StartRecognition',
      audio_format: { type: 'raw', encoding: 'pcm_s16le', sample_rate: SPEECH_RATE_HZ },
      transcription_config: {
        model,
        language: LANGUAGES.get(language) ?? language,
        enable_partials: true,
        ...(terms.length > 0 && { additional_vocab: terms.map((content) => ({ content })) }),
      },
    },
  }),
  announcesReady: true,
  finalize: ({ seconds }) => ({ message: 'ForceEndOfUtterance', timestamp: seconds }),
  finish: ({ frames }) => ({ message: 'EndOfStream', last_seq_no: frames }),
  // protocol_error, not_authorised, not_allowed, invalid_model and timelimit_exceeded.
  finalCloseCodes: [1003, 4001, 4003, 4004, 4006],
  listen(language) {
    let final = '';
    let interim = '';
    return {
      text: () => joinText([final, interim], language),
      read(message) {
        switch (envelope.parse(message).message) {
          case 'RecognitionStarted':
            return 'ready';
          case 'AddPartialTranscript':
            interim = transcript.parse(message).metadata.transcript;
            return undefined;
          case 'AddTranscript':
            final = joinText([final, transcript.parse(message).metadata.transcript], language);
            interim = '';
            return undefined;
          case 'EndOfUtterance':
            return 'finalized';
          case 'EndOfTranscript':
            return 'finished';
          case 'Error':
            return problemOf(error.parse(message).type);
          default:
            return undefined;
        }
      },
    };
  },
};

function problemOf(type: string): Problem {
  if (FINAL_ERRORS.has(type)) return { severity: 'final', problem: `reported ${type}` };
  return retryable(`reported ${RETRYABLE_ERRORS.has(type) ? type : 'an unknown error'}`);
}
