import { randomUUID } from 'node:crypto';
import { concatenate, encodeWav } from '@tutti/audio';
import type { RemoteModel } from '@tutti/service';
import * as z from 'zod';
import { SPEECH_RATE_HZ, type Opened, type SpeechToText } from '../interfaces.ts';
import { cleanText, echoes } from '../transcription/clean-text.ts';
import { Endpoint, TIMEOUT_MS, type Body } from './endpoint.ts';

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

  async function ask(wav: Buffer, prompt: string, signal?: AbortSignal): Promise<string> {
    const form = wavForm(
      { model, language, response_format: 'json', ...(prompt && { prompt }) },
      wav,
    );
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

function wavFile(audio: Float32Array): Buffer {
  const lacking = MIN_SAMPLES - audio.length;
  const samples = lacking > 0 ? concatenate([audio, new Float32Array(lacking)]) : audio;
  return encodeWav({ samples, rateHz: SPEECH_RATE_HZ });
}

/** The boundary is random, so nobody's name can end a field early. */
function wavForm(fields: Record<string, string>, wav: Buffer): Body {
  const boundary = randomUUID();
  const opening = (name: string): string =>
    `--${boundary}\r\nContent-Disposition: form-data; name="${name}"`;
  const head = [
    ...Object.entries(fields).map(([name, value]) => `${opening(name)}\r\n\r\n${value}\r\n`),
    `${opening('file')}; filename="speech.wav"\r\nContent-Type: audio/wav\r\n\r\n`,
  ];
  return {
    contentType: `multipart/form-data; boundary=${boundary}`,
    parts: [Buffer.from(head.join('')), wav, Buffer.from(`\r\n--${boundary}--\r\n`)],
  };
}
