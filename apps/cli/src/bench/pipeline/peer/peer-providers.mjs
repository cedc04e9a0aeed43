/* oxlint-disable typescript/no-unsafe-argument, typescript/no-unsafe-assignment, typescript/no-unsafe-call, typescript/no-unsafe-member-access, typescript/no-unsafe-return -- the peer's types are not installed */
// The stand-in providers as LiveKit plugins. They make the same requests as Tutti's own adapters.
import { randomUUID } from 'node:crypto';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { concatenate, encodeWav, fromInt16 } from '@tutti/audio';
import { isAudible } from '../../voices/energy.ts';
import { INPUT_RATE_HZ, OUTPUT_RATE_HZ } from './peer-audio.mjs';

const { TUTTI_STT_URL, TUTTI_LLM_URL, TUTTI_TTS_URL } = process.env;
const model = 'stand-in';
/** A streaming recogniser finds pauses itself. This one is as quick about it as Tutti is. */
const PAUSE_MS = 96;
const OUTPUT_FRAME_SAMPLES = OUTPUT_RATE_HZ / 50;

async function post(url, body, signal) {
  const isForm = body instanceof FormData;
  const response = await fetch(url, {
    method: 'POST',
    headers: isForm ? {} : { 'content-type': 'application/json' },
    body: isForm ? body : JSON.stringify(body),
    signal,
  });
  if (!response.ok) throw new Error(`${url} gave ${response.status}`);
  return response;
}

export function createStt({ stt }, streaming) {
  async function recognise(frames, signal) {
    const samples = concatenate(frames.map(({ data }) => fromInt16(data)));
    const form = new FormData();
    form.set('model', model);
    form.set('file', new File([encodeWav({ samples, rateHz: INPUT_RATE_HZ })], 'speech.wav'));
    const response = await post(`${TUTTI_STT_URL}/audio/transcriptions`, form, signal);
    const { text } = await response.json();
    return {
      type: stt.SpeechEventType.FINAL_TRANSCRIPT,
      alternatives: [{ text, language: 'en', confidence: 1, startTime: 0, endTime: 0 }],
    };
  }

  class Stream extends stt.SpeechStream {
    label = model;

    async run() {
      let frames = [];
      let quietMs = 0;
      let finals = Promise.resolve();
      for await (const frame of this.input) {
        if (frame === stt.SpeechStream.FLUSH_SENTINEL) continue;
        const frameMs = (1000 * frame.samplesPerChannel) / frame.sampleRate;
        quietMs = isAudible(fromInt16(frame.data)) ? 0 : quietMs + frameMs;
        if (quietMs === 0 || frames.length > 0) frames.push(frame);
        if (quietMs < PAUSE_MS || frames.length === 0) continue;
        const final = recognise(frames, this.abortSignal);
        finals = finals.then(async () => this.queue.put(await final));
        frames = [];
      }
      await finals;
    }
  }

  return new (class extends stt.STT {
    label = model;

    _recognize(frames, signal) {
      return recognise([frames].flat(), signal);
    }

    stream(options) {
      return new Stream(this, undefined, options?.connOptions);
    }
  })({ streaming, interimResults: false });
}

/** The peer counts a request that it aborted itself as a failure, unless the plugin keeps quiet. */
async function unlessAborted(signal, work) {
  try {
    await work(signal);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

export function createLlm({ llm }) {
  class Stream extends llm.LLMStream {
    run() {
      return unlessAborted(this.abortController.signal, async (signal) => {
        const messages = this.chatCtx.items
          .filter(({ type }) => type === 'message')
          .map(({ role, textContent }) => ({ role, content: textContent ?? '' }));
        const request = { model, messages, stream: true };
        const { body } = await post(`${TUTTI_LLM_URL}/chat/completions`, request, signal);
        for await (const line of createInterface({ input: Readable.fromWeb(body) })) {
          if (!line.startsWith('data: {')) continue;
          const { id, choices } = JSON.parse(line.slice('data: '.length));
          const { content } = choices[0].delta;
          if (content) this.queue.put({ id, delta: { role: 'assistant', content } });
        }
      });
    }
  }

  return new (class extends llm.LLM {
    label() {
      return model;
    }

    chat(request) {
      return new Stream(this, request);
    }
  })();
}

export function createTts({ tts, AudioFrame }) {
  class Stream extends tts.ChunkedStream {
    label = model;

    run() {
      return unlessAborted(this.abortController.signal, async (signal) => {
        const request = { model, voice: 'tone', input: this.inputText, response_format: 'pcm' };
        const response = await post(`${TUTTI_TTS_URL}/audio/speech`, request, signal);
        const pcm = new Int16Array(await response.arrayBuffer());
        const requestId = randomUUID();
        for (let at = 0; at < pcm.length; at += OUTPUT_FRAME_SAMPLES) {
          const data = pcm.slice(at, at + OUTPUT_FRAME_SAMPLES);
          const frame = new AudioFrame(data, OUTPUT_RATE_HZ, 1, data.length);
          const final = at + data.length === pcm.length;
          this.queue.put({ requestId, segmentId: requestId, frame, final });
        }
      });
    }
  }

  return new (class extends tts.TTS {
    label = model;

    synthesize(text, connOptions, signal) {
      return new Stream(text, this, connOptions, signal);
    }
  })(OUTPUT_RATE_HZ, 1, { streaming: false });
}
