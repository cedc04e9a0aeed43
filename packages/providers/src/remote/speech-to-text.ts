import { concatenate, encodeWav } from '@tutti/audio';
import type { RemoteModel } from '@tutti/service';
import * as z from 'zod';
import { SPEECH_RATE_HZ, type Opened, type SpeechToText } from '../interfaces.ts';
import { cleanText, echoes } from '../transcription/clean-text.ts';
import { Endpoint, TIMEOUT_MS } from './endpoint.ts';

/** Providers refuse very short files, and a "no" can be one. */
const MIN_SAMPLES = SPEECH_RATE_HZ / 4;
const MAX_ANSWER_BYTES = 1_000_000;

const transcription = z.object({ text: z.string() });

/** Transcription by an OpenAI-compatible API, one request for each take. */
export function remoteSpeechToText(
  { url, model, apiKey }: RemoteModel,
  language: string,
  timeoutMs = TIMEOUT_MS,
): Opened<SpeechToText> {
  const endpoint = new Endpoint({
    name: 'The transcription service',
    route: '/audio/transcriptions',
    settingPrefix: 'TUTTI_STT',
    url,
    apiKey,
    timeoutMs,
    maxAnswerBytes: MAX_ANSWER_BYTES,
  });

  async function ask(file: File, prompt: string, signal?: AbortSignal): Promise<string> {
    const form = new FormData();
    form.set('model', model);
    form.set('language', language);
    form.set('response_format', 'json');
    if (prompt) form.set('prompt', prompt);
    form.set('file', file);
    const { body } = await endpoint.post(form, signal);
    try {
      return cleanText(transcription.parse(JSON.parse(body.toString())).text);
    } catch {
      // The parser's own message quotes the text.
      throw endpoint.failure('sent something other than a transcription');
    }
  }

  return {
    async transcribe(samples, { vocabulary = [], signal } = {}): Promise<string> {
      signal?.throwIfAborted();
      if (samples.length === 0) return '';
      const file = wavFile(samples);
      const text = await ask(file, vocabulary.join(', '), signal);
      // Given little to hear, a recogniser may recite its prompt.
      return echoes(text, vocabulary) ? ask(file, '', signal) : text;
    },
    close: () => endpoint.close(),
  };
}

function wavFile(audio: Float32Array): File {
  const lacking = MIN_SAMPLES - audio.length;
  const samples = lacking > 0 ? concatenate([audio, new Float32Array(lacking)]) : audio;
  const wav = new Uint8Array(encodeWav({ samples, rateHz: SPEECH_RATE_HZ }));
  return new File([wav], 'speech.wav', { type: 'audio/wav' });
}
