import type { RemoteVoice } from '@tutti/service';
import type { Opened, Speech, TextToSpeech } from '../interfaces.ts';
import { trimStart } from '../synthesis/trim-start.ts';
import { Endpoint, TIMEOUT_MS, type Answer } from './endpoint.ts';

const SAMPLE_BYTES = 2;
/** No clause is this long. */
const MAX_SPEECH_S = 120;

/** Speech from an OpenAI-compatible API, one request for each clause. */
export function remoteTextToSpeech(
  { url, model, voice, apiKey, rateHz }: RemoteVoice,
  timeoutMs = TIMEOUT_MS,
): Opened<TextToSpeech> {
  const endpoint = new Endpoint({
    name: 'The speech service',
    route: '/audio/speech',
    settingPrefix: 'TUTTI_TTS',
    url,
    apiKey,
    timeoutMs,
    maxAnswerBytes: MAX_SPEECH_S * rateHz * SAMPLE_BYTES,
  });

  return {
    async synthesize(input, { signal } = {}): Promise<Speech> {
      if (!input.trim()) return { samples: new Float32Array(), rateHz };
      const request = JSON.stringify({ model, voice, input, response_format: 'pcm' });
      const answer = await endpoint.post(
        { contentType: 'application/json', parts: [Buffer.from(request)] },
        signal,
      );
      if (!isPcm(answer)) throw endpoint.failure('sent something other than raw PCM');
      // Read only once joined, since a chunk can end in the middle of a sample.
      const samples = new Float32Array(Math.floor(answer.body.length / SAMPLE_BYTES));
      for (let at = 0; at < samples.length; at++) {
        samples[at] = answer.body.readInt16LE(at * SAMPLE_BYTES) / 32_768;
      }
      return { samples: trimStart(samples, rateHz), rateHz };
    },
    close: () => endpoint.close(),
  };
}

/** A server may ignore the format that was asked for. Played as PCM, its answer is loud noise. */
function isPcm({ body, contentType }: Answer): boolean {
  return (
    body.length >= SAMPLE_BYTES &&
    !/^text\/|json|mpeg|mp3|ogg|opus|aac|flac/i.test(contentType) &&
    !/^(RIFF|OggS|fLaC)/.test(body.toString('latin1', 0, 4))
  );
}
