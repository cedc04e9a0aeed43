import { setTimeout as sleep } from 'node:timers/promises';
import { toInt16 } from '@tutti/audio';
import { startChatServer, startSpeechServer } from '@tutti/providers/testing';

/** About what quick hosted providers take. Changing one makes earlier figures incomparable. */
export const DELAYS = { sttMs: 150, llmFirstWordMs: 250, llmNextWordMs: 10, ttsMs: 100 };

/** One short sentence with no comma, so that no way of cutting text into clauses gains on another. */
const REPLY = 'That is on the team page.';
export const SPEECH = { rateHz: 24_000, durationMs: 400, hz: 440, peak: 0.2 };
const WAV_HEADER_BYTES = 44;

export interface StandIns extends AsyncDisposable {
  /** The settings that point Tutti at them. */
  env: Record<string, string>;
}

/** Remote providers on loopback, each with a fixed delay. `textOf` is given 16 kHz samples. */
export async function startStandIns(textOf: (pcm: Int16Array) => string): Promise<StandIns> {
  await using cleanup = new AsyncDisposableStack();
  const tone = Float32Array.from(
    { length: (SPEECH.durationMs * SPEECH.rateHz) / 1000 },
    (_, at) => SPEECH.peak * Math.sin((2 * Math.PI * SPEECH.hz * at) / SPEECH.rateHz),
  );
  const speech = new Uint8Array(toInt16(tone).buffer);

  const audio = cleanup.use(
    await startSpeechServer({
      async transcribe({ wav, atMs }): Promise<string> {
        const text = textOf(new Int16Array(new Uint8Array(wav.subarray(WAV_HEADER_BYTES)).buffer));
        await sleepUntil(atMs + DELAYS.sttMs);
        return text;
      },
      async *speak({ atMs }): AsyncGenerator<Uint8Array> {
        await sleepUntil(atMs + DELAYS.ttsMs);
        yield speech;
      },
    }),
  );
  const chat = cleanup.use(await startChatServer(writeReply));

  const servers = cleanup.move();
  return {
    env: {
      TUTTI_STT_URL: audio.url,
      TUTTI_STT_REMOTE_MODEL: 'stand-in',
      TUTTI_TTS_URL: audio.url,
      TUTTI_TTS_REMOTE_MODEL: 'stand-in',
      TUTTI_TTS_REMOTE_VOICE: 'tone',
      TUTTI_TTS_RATE_HZ: String(SPEECH.rateHz),
      TUTTI_LLM_URL: chat.url,
      TUTTI_LLM_MODEL: 'stand-in',
      TUTTI_LANGUAGE: 'en',
      // An empty variable counts as unset, so the caller's own do not come through.
      TUTTI_LLM_API_KEY: '',
      TUTTI_LLM_GGUF: '',
    },
    [Symbol.asyncDispose]: () => servers.disposeAsync(),
  };
}

async function* writeReply(): AsyncGenerator<string> {
  const firstAtMs = performance.now() + DELAYS.llmFirstWordMs;
  for (const [index, word] of REPLY.split(/(?= )/).entries()) {
    await sleepUntil(firstAtMs + index * DELAYS.llmNextWordMs);
    yield word;
  }
}

function sleepUntil(atMs: number): Promise<void> {
  return sleep(Math.max(0, atMs - performance.now()));
}
