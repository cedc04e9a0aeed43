import { levelDbov } from '@tutti/audio';
import type { AgentControls } from '@tutti/protocol';
import { openRealtime, type ProviderError, type RealtimeUsage } from '@tutti/providers';
import {
  startRealtimeVendor,
  VENDOR_KEY,
  type RealtimeProvider,
  type RealtimeScript,
} from '@tutti/providers/testing';
import { Outbound } from '@tutti/service';
import { describe, test, type TestContext } from 'vitest';
import type { AnswererSetup } from '../answering/answerer-setup.ts';
import { indexOf, ScriptedToolbox, setupOf } from '../answering/testing/setups.ts';
import { Pipeline, type Announcement } from '../pipeline/pipeline.ts';
import { createRealtimeAnswerer } from './realtime-answerer.ts';

const PATIENCE = { timeout: 30_000, interval: 10 };
const CONTROLS: AgentControls = {
  mode: 'auto',
  pace: 'fast',
  silenced: false,
  focusId: null,
  ignoredIds: [],
};
const NEVER = new Promise(() => {});
/** The model's voice and the synthesiser's are each a level, so that frames tell whose they are. */
const MODEL_LEVEL = 0.0625;
const level = (ms: number, value = MODEL_LEVEL) => new Float32Array(ms * 24).fill(value);
const NOON = { transcript: 'It is noon.', samples: level(300) };

interface Options {
  provider?: RealtimeProvider;
  setup?: Partial<AnswererSetup>;
  config?: Parameters<typeof setupOf>[1];
}

/** A real pipeline, adapter and socket. Any loud sound is a voice, and says what the test chose. */
async function startCall(
  { expect, onTestFinished }: TestContext,
  script: RealtimeScript,
  options: Options = {},
) {
  const { provider = 'openai' } = options;
  const vendor = await startRealtimeVendor(provider, script);
  const connection = { id: 'c', name: 'c', provider, url: vendor.url, key: VENDOR_KEY };
  const model = openRealtime({ connection, outbound: new Outbound(['127.0.0.1']) });
  const setup = setupOf(options.setup, { timeouts: { llmMs: 25_000 }, ...options.config });
  const [failures, used, announced]: [ProviderError[], RealtimeUsage[], Announcement[]] = [
    [],
    [],
    [],
  ];
  const sent: number[] = [];
  const answerer = createRealtimeAnswerer({
    setup,
    model,
    fallback: {
      async *answer() {
        yield 'From the fallback.';
      },
    },
    onUsage: (usage) => used.push(usage),
    onFailure: (error) => failures.push(error),
  });
  let words = '';
  let skippedMs = 0;
  const pipeline = new Pipeline({
    providers: {
      vad: {
        createDetector: () => ({
          detect: async (frame) => Number(levelDbov(frame) > -30),
          close() {},
        }),
      },
      stt: { transcribe: async () => words },
    },
    ttsOf: () => ({ synthesize: async () => ({ samples: level(40, 0.01), rateHz: 24_000 }) }),
    answererOf: async () => answerer,
    tools: { readTranscript: async () => [] },
    log: setup.log,
    language: 'en',
    history: [],
    now: () => performance.now() + skippedMs,
    onAnnouncement: (announcement) => announced.push(announcement),
    onVoice: (_agentId, { samples }) => sent.push(...samples),
  });
  const people = ['Ada', 'Ben'].map((name) => ({ id: name, name, muted: false }));
  pipeline.setRoster(people, [{ id: 'nova', name: 'Nova', controls: CONTROLS }]);
  onTestFinished(async () => {
    pipeline.close();
    model.close();
    await vendor.close();
    expect(vendor.log.refusals).toEqual([]);
  });

  /** 640 ms of voice and then silence, all in the moment just past. */
  function interject(speakerId: string, text: string, silenceMs = 128) {
    words = text;
    pipeline.hear(speakerId, new Float32Array((640 + silenceMs) * 16).fill(0.5, 0, 640 * 16));
  }
  function say(speakerId: string, text: string, silenceMs = 1024) {
    skippedMs += 3000;
    interject(speakerId, text, silenceMs);
  }
  const captions = (final: boolean) =>
    announced.flatMap((effect) =>
      effect.type === 'caption' && effect.byAgent && effect.caption.final === final
        ? [effect.caption.text]
        : [],
    );
  return {
    vendor,
    pipeline,
    failures,
    used,
    announced,
    say,
    interject,
    captions,
    /** From here on no wait for a pause runs out, however slow the machine. */
    holdTime: () => void (skippedMs -= 600_000),
    type: (speakerId: string, text: string, toAgentId: string | null = null) =>
      pipeline.dispatch({ type: 'typed', speakerId, text, toAgentId }),
    modelMs: () => sent.filter((sample) => Math.abs(sample - MODEL_LEVEL) < 1e-4).length / 24,
    spoke: (...lines: string[]) => expect.poll(() => captions(true), PATIENCE).toEqual(lines),
  };
}

describe.concurrent('speech-to-speech in a call', () => {
  test.for(['openai', 'azure', 'xai', 'qwen'] as const)(
    '%s hears only the question, and is played whole',
    async (provider, context) => {
      const { expect } = context;
      const call = await startCall(context, () => NOON, { provider });
      expect(call.pipeline.lastSoundMs).toBe(-Infinity);
      call.say('Ben', 'The launch is on Friday.');
      await expect
        .poll(() => call.announced, PATIENCE)
        .toContainEqual(
          expect.objectContaining({ caption: expect.objectContaining({ final: true }) }),
        );
      call.say('Ada', 'Nova, what time is it?');
      await call.spoke('It is noon.');

      expect(call.modelMs()).toBe(300);
      const [prompt, ...others] = call.vendor.log.prompts;
      expect(others).toEqual([]);
      expect(JSON.stringify(prompt)).toContain('Ben: \\"The launch is on Friday.\\"');
      expect(prompt?.items.filter(({ kind }) => kind === 'audio')).toMatchObject([
        { audioMs: expect.toSatisfy((ms) => ms >= 640 && ms < 1300) },
      ]);
      expect(call.vendor.log.truncations).toEqual([]);
      expect(call.used).toContainEqual({ inputTokens: 100, outputTokens: 20 });
      expect(call.pipeline.isAnswering('nova')).toBe(false);
      expect(call.pipeline.lastSoundMs).toBeGreaterThan(call.pipeline.lastPersonMs);
    },
  );

  test('an interruption cancels, truncates at what was played, and keeps only those words', async (context) => {
    const { expect } = context;
    const transcript = Array.from({ length: 100 }, (_, n) => `w${n}`).join(' ');
    const call = await startCall(context, () => ({
      transcript,
      samples: level(25_000),
      until: NEVER,
    }));
    call.type('Ada', 'Nova, count for me.');
    await expect.poll(call.modelMs, PATIENCE).toBeGreaterThan(800);
    expect(call.captions(false).at(-1)).toMatch(/^w0/);
    call.interject('Ben', 'Stop.');
    await expect.poll(() => call.vendor.log.truncations, PATIENCE).toHaveLength(1);

    // The frame that fades out is not at the model's level.
    expect(Math.abs((call.vendor.log.truncations[0] ?? NaN) - call.modelMs())).toBeLessThanOrEqual(
      21,
    );
    expect(call.vendor.log.cancellations).toBe(1);
    const [heard] = call.captions(true);
    expect(transcript.startsWith(`${heard} `)).toBe(true);
    call.type('Ada', 'Nova, where were you?');
    await expect.poll(() => call.vendor.requests, PATIENCE).toBe(2);
    const next = JSON.stringify(call.vendor.log.prompts[1]);
    expect(next).toContain(`Nova (you): \\"${heard}\\"\\n[Nova was interrupted]`);
    expect(next).not.toContain('w99');
  });

  test('a guess that is discarded is cancelled, is not heard and leaves nothing', async (context) => {
    const { expect } = context;
    const call = await startCall(context, () => ({ ...NOON, until: NEVER }));
    call.say('Ada', 'Nova, when is the', 128);
    call.holdTime();
    await expect.poll(() => call.vendor.requests, PATIENCE).toBe(1);
    expect(call.pipeline.isAnswering('nova')).toBe(true);
    call.interject('Ada', '');
    await expect.poll(() => call.vendor.items, PATIENCE).toEqual([]);
    expect(call.vendor.log.cancellations).toBe(1);
    expect(call.modelMs()).toBe(0);
  });

  test("a private question gets text, and neither it nor its asker's memory is there for another", async (context) => {
    const { expect } = context;
    const recollectionOf = async (id: string) => ({ facts: { pet: `${id}-ferret` }, earlier: [] });
    const call = await startCall(context, () => NOON, { setup: { recollectionOf } });
    call.type('Ada', 'When is my biopsy?', 'nova');
    await expect
      .poll(() => call.announced, PATIENCE)
      .toContainEqual(expect.objectContaining({ type: 'post', toId: 'Ada', text: 'It is noon.' }));
    expect(call.modelMs()).toBe(0);
    call.type('Ben', 'Nova, what time is it?');
    await call.spoke('It is noon.');
    const [adas, bens] = call.vendor.log.prompts.map((prompt) => JSON.stringify(prompt));
    expect(adas).toMatch(/Ada-ferret.*biopsy.*"textOnly":true/);
    expect(bens).toContain('Ben-ferret');
    expect(bens).not.toMatch(/Ada-ferret|biopsy/);
  });

  test('a slow tool gets the filler, and rounds are capped', async (context) => {
    const { expect } = context;
    const toolbox = new ScriptedToolbox(['book']);
    const result = Promise.withResolvers<{ outcome: 'succeeded'; content: string }>();
    toolbox.result = () => result.promise;
    const book = { name: 'book', arguments: { day: 'Monday' } };
    const call = await startCall(
      context,
      ({ tools }) => (tools.length > 0 ? { call: book } : NOON),
      { setup: { toolbox }, config: { maxToolRounds: 2 } },
    );
    call.type('Ada', 'Nova, book Monday.');
    await call.spoke('One moment.');
    result.resolve({ outcome: 'succeeded', content: 'Ticket 7' });
    await call.spoke('One moment.', 'It is noon.');
    expect(toolbox.runs).toEqual([
      { ...book, askerId: 'Ada' },
      { ...book, askerId: 'Ada' },
    ]);
    expect(call.vendor.log.prompts.at(-1)?.items.at(-1)).toMatchObject({ text: 'Ticket 7' });
    await expect.poll(() => call.vendor.items, PATIENCE).toEqual([]);
  });

  test.for(['outage', 'hang'] as const)(
    'on %s the fallback answers, and goes on doing so',
    async (fault, context) => {
      const { expect } = context;
      const call = await startCall(context, () => NOON, { config: { timeouts: { llmMs: 200 } } });
      call.vendor.fault = fault;
      call.type('Ada', 'Nova, what time is it?');
      await call.spoke('From the fallback.');
      call.vendor.fault = undefined;
      call.say('Ada', 'Nova, what day is it?');
      await call.spoke('From the fallback.', 'From the fallback.');
      expect(call.failures).toMatchObject([{ severity: 'retryable' }]);
    },
  );

  test('a failure after a tool has run tells its outcome, and does not start again', async (context) => {
    const toolbox = new ScriptedToolbox(['book']);
    const call = await startCall(context, () => ({ call: { name: 'book', arguments: {} } }), {
      setup: { toolbox },
    });
    toolbox.result = () => {
      call.vendor.fault = 'drop';
      return { outcome: 'succeeded', content: 'ok', spoken: 'Booked.' };
    };
    call.type('Ada', 'Nova, book Monday.');
    await call.spoke('Booked.');
    context.expect(toolbox.runs).toHaveLength(1);
  });

  test('a verbatim topic goes to the fallback', async (context) => {
    const topics = await indexOf([
      {
        name: 'Terms',
        sampleQuestions: ['What are the terms?'],
        content: 'No refunds.',
        verbatim: true,
      },
    ]);
    const call = await startCall(context, () => NOON, { setup: { topics } });
    call.type('Ada', 'Nova, what are the terms?');
    await call.spoke('From the fallback.');
    context.expect(call.vendor.requests).toBe(0);
  });
});
