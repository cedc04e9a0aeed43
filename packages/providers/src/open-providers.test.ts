import path from 'node:path';
import { concatenate } from '@tutti/audio';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as z from 'zod';
import {
  DETECTOR_FRAME_SAMPLES,
  openProviders,
  openTextToSpeech,
  SPEECH_RATE_HZ,
  type ModelSettings,
  type Opened,
  type Providers,
  type TextToSpeech,
} from './index.ts';
import { atSpeechRate, noises, silence, testModels } from './testing/index.ts';
import { watchedLog } from './testing/watched-log.ts';

const vocabulary = ['Nova', 'Ada', 'Ben'];
const { log, processes } = watchedLog();
let models: ModelSettings;
let providers: Providers;
let speaker: Opened<TextToSpeech>;
let question: Float32Array;

beforeAll(async () => {
  // Not a GGUF at all: speech must work regardless.
  models = await testModels({ llm: { kind: 'gguf', file: import.meta.filename } });
  [providers, speaker] = await Promise.all([
    openProviders(models, log),
    openTextToSpeech(models, watchedLog().log, { repeatable: true }),
  ]);
  question = await say('Nova, what is the capital of France?');
}, 600_000);

afterAll(() => {
  providers.close();
  speaker.close();
});

async function say(text: string): Promise<Float32Array> {
  return concatenate([silence(0.3), atSpeechRate(await speaker.synthesize(text)), silence(0.2)]);
}

function words(text: string): string {
  return (
    text
      .toLowerCase()
      .match(/[a-z']+/g)
      ?.join(' ') ?? ''
  );
}

async function hear(audio: Float32Array, draft?: string): Promise<string> {
  return words(await providers.stt.transcribe(audio, { vocabulary, draft }));
}

describe('speech to text', () => {
  test.each([
    undefined,
    'Nova, what is the capital of France?',
    'Nova, what is the cap',
    'No, but what was the capital of Spain, and who lives there?',
  ])('hears the question, name first, given the draft %j', async (draft) => {
    expect(await hear(question, draft)).toBe('nova what is the capital of france');
  });

  test.each(['Thank you.', 'Yes.', 'Okay.'])('keeps the short answer %j', async (text) => {
    expect(await hear(await say(text))).toBe(words(text));
  });

  test.each(Object.entries({ ...noises(2), nothing: silence(0) }))(
    'makes no words of %s',
    async (_, audio) => {
      expect(await providers.stt.transcribe(audio, { vocabulary })).toBe('');
    },
  );

  test('is not thrown by more names than fit the prompt', async () => {
    const crowd = [...vocabulary, ...Array.from({ length: 500 }, (_, n) => `Guest ${n}`)];
    const text = await providers.stt.transcribe(question, { vocabulary: crowd });
    expect(words(text)).toContain('what is the capital of france');
  });

  test('keeps a sentence that really was said twice', async () => {
    const once = await say('Can you hear me?');
    expect(await hear(concatenate([once, once]))).toBe('can you hear me can you hear me');
  });

  test('transcribes a turn longer than the window, whole and in order', async () => {
    const sentences = [
      'The first thing we need is a larger room for the meeting.',
      'After that we should talk about the budget for the coming year.',
      'Everyone in the office would like a new coffee machine.',
      'The train to the city leaves early in the morning.',
      'Please remember to close the window before you go home.',
      'My brother has been learning to play the piano.',
      'We walked along the river until it started to rain.',
      'The children were waiting outside the library.',
      'Nobody expected the weather to change so quickly.',
      'That is all that I wanted to say today.',
    ];
    const audio = concatenate(await Promise.all(sentences.map(say)));
    expect(audio.length).toBeGreaterThan(30 * SPEECH_RATE_HZ);
    const landmarks = /larger|budget|coffee|city|window|piano|river|library|weather|today/g;
    expect((await hear(audio)).match(landmarks)).toEqual(landmarks.source.split('|'));
  });

  test('an urgent turn overtakes a background one, and an aborted one gives nothing', async () => {
    const order: string[] = [];
    const stop = new AbortController();
    const jobs = [
      providers.stt
        .transcribe(question, { signal: stop.signal })
        .catch(() => order.push('aborted')),
      providers.stt
        .transcribe(question, { priority: 'background' })
        .then(() => order.push('background')),
      providers.stt.transcribe(question).then(() => order.push('urgent')),
    ];
    stop.abort();
    await Promise.all(jobs);
    expect(order).toEqual(['aborted', 'urgent', 'background']);
  });

  test('comes back after its process is killed', async () => {
    const pid = z.number().parse(processes.find(({ model }) => model === 'Whisper base')?.modelPid);
    process.kill(pid, 'SIGKILL');
    await expect(hear(question)).rejects.toThrow(/restarting/);
    expect(await hear(question)).toContain('capital of france');
  });
});

describe('voice detection', () => {
  async function judge(audio: Float32Array, oneByOne = false): Promise<number[]> {
    const detector = providers.vad.createDetector();
    const chances: Promise<number>[] = [];
    for (let end = DETECTOR_FRAME_SAMPLES; end <= audio.length; end += DETECTOR_FRAME_SAMPLES) {
      chances.push(detector.detect(audio.subarray(end - DETECTOR_FRAME_SAMPLES, end)));
      if (oneByOne) await chances.at(-1);
    }
    detector.close();
    return Promise.all(chances);
  }

  test('tells speech from noise, and speakers in one batch do not affect each other', async () => {
    const alone = await judge(question, true);
    const [together, ...noisy] = await Promise.all(
      [question, ...Object.values(noises(2))].map((audio) => judge(audio)),
    );
    expect(alone.filter((chance) => chance > 0.9).length).toBeGreaterThan(alone.length / 2);
    expect(together).toEqual(alone.map((chance): unknown => expect.closeTo(chance, 3)));
    expect(Math.max(...noisy.flat())).toBeLessThan(0.5);
  });

  test('refuses a frame of the wrong length', async () => {
    await expect(providers.vad.createDetector().detect(silence(0.02))).rejects.toThrow(/512/);
  });
});

describe('text to speech', () => {
  test('is audible from its first moments', async () => {
    const { samples, rateHz } = await providers.tts.synthesize('All of it.');
    const levels = samples.map(Math.abs);
    const peak = (values: Float32Array): number => values.reduce((a, b) => Math.max(a, b));
    expect(peak(levels.subarray(0, rateHz * 0.025))).toBeGreaterThan(peak(levels) / 100);
  });

  test.each(['', ' ', '...'])('says nothing for %j', async (text) => {
    expect((await providers.tts.synthesize(text)).samples).toHaveLength(0);
  });
});

test('a paraphrase is nearer than another subject, and any length fits', async () => {
  const [asked = [], ...others] = await providers.embedder.embed([
    'How do I invite someone?',
    'How do I invite someone?',
    'Can I send a friend an invitation link?',
    'Bananas are yellow. '.repeat(500),
  ]);
  const [same, near, far] = others.map((vector) =>
    vector.reduce((sum, value, at) => sum + value * (asked[at] ?? 0), 0),
  );
  expect(same).toBeCloseTo(1, 4);
  expect(near).toBeGreaterThan(0.4);
  expect(far).toBeLessThan(0.2);
});

test('a language model that cannot load says so when asked', async () => {
  const request = {
    instructions: '',
    messages: [],
    maxTokens: 8,
    signal: new AbortController().signal,
  };
  await expect(Array.fromAsync(providers.llm?.stream(request) ?? [])).rejects.toThrow(
    /^The language model .* could not be loaded: .+$/,
  );
});

test('opening says which models are not installed', async () => {
  const empty = { ...models, dir: path.join(models.dir, 'absent') };
  await expect(openProviders(empty, log)).rejects.toThrow(/Whisper base.*tutti models install/);
});
