// Puts questions to an agent with no room around it, for `tutti bench topics`. The parent sends
// one job over IPC, and is sent what was answered and how long retrieval took. It has no labels.
import { once } from 'node:events';
import { agentConfig, topicInput, type TopicInput } from '@tutti/protocol';
import { openEmbedder, type Embedder } from '@tutti/providers';
import { readSettings } from '@tutti/service';
import { pino } from 'pino';
import * as z from 'zod';
import type { Answerer, Tools } from '../answering/answerer.ts';
import { createAnswerer } from '../answering/create-answerer.ts';
import { gist } from '../answering/language/intent.ts';
import { KEYWORD_SHARE, TopicIndex } from '../answering/topics/topic-index.ts';

const job = z.object({
  agents: z.array(z.object({ topics: z.array(topicInput), questions: z.array(z.string()) })),
  sizes: z.array(z.int()),
  timedQuestions: z.array(z.string()),
});

const KEYWORD_SHARES = { ours: KEYWORD_SHARE, keywords: 1, embeddings: 0 };
const ASKER = { id: 'asker', name: 'Tom' };
const TOOLS: Tools = { readTranscript: () => Promise.resolve([]), whenWanted: (work) => work() };

const messages: Promise<unknown[]> = once(process, 'message');
const log = pino({ level: 'warn' });
const embedder = await openEmbedder(readSettings(process.env).models, log);
const { agents, sizes, timedQuestions } = job.parse((await messages)[0]);

/** It embeds a text once, whatever its numbers. Nothing that is timed goes through it. */
function thrifty(): Embedder {
  const known = new Map<string, Float32Array>();
  return {
    async embed([text = '']): Promise<Float32Array[]> {
      const key = text.replaceAll(/ \d{4}\b/g, '');
      const [vector] = known.has(key) ? [known.get(key)] : await embedder.embed([key]);
      if (vector) known.set(key, vector);
      // A copy, so that a large index is spread over as much memory as a real one.
      return vector ? [vector.slice()] : [];
    },
  };
}

/** The agent as it is with no language model, alone with the asker at the start of a call. */
function answererWith(topics: TopicIndex): Answerer {
  return createAnswerer({
    config: agentConfig.parse({ name: 'Nova' }),
    topics,
    embedder,
    llm: undefined,
    toolbox: {
      offeredTo: () => Promise.resolve([]),
      run: () => Promise.resolve({ outcome: 'denied', content: '' }),
    },
    role: () => undefined,
    recollectionOf: () => Promise.resolve({ facts: {}, earlier: [] }),
    trace: () => undefined,
    log,
  });
}

async function outcomeOf(text: string, index: TopicIndex): Promise<object> {
  const question = {
    agent: { id: 'agent', name: 'Nova' },
    asker: { ...ASKER, joinedAtMs: 0 },
    text,
    private: false,
    people: [ASKER],
    otherAgents: [],
    history: [],
  };
  const pieces = answererWith(index).answer(question, TOOLS, new AbortController().signal);
  const reply = (await Array.fromAsync(pieces)).join('');
  const ranked: Record<string, { name: string; score: number }[]> = {};
  for (const [method, share] of Object.entries(KEYWORD_SHARES)) {
    const matches = await index.rank(gist(text), embedder, share);
    ranked[method] = matches.slice(0, 3).map(({ topic, score }) => ({ name: topic.name, score }));
  }
  return { reply, ranked };
}

async function timesOf(index: TopicIndex): Promise<Record<string, number[]>> {
  const timesMs: Record<string, number[]> = {};
  for (const text of timedQuestions) {
    for (const [method, share] of Object.entries(KEYWORD_SHARES)) {
      const startMs = performance.now();
      index.exact(text);
      await index.rank(gist(text), embedder, share);
      (timesMs[method] ??= []).push(performance.now() - startMs);
    }
  }
  return timesMs;
}

/** The agents' topics over and over, each with a number of its own. */
function filler(size: number): TopicInput[] {
  const pool = agents.flatMap(({ topics }) => topics);
  return Array.from({ length: Math.ceil(size / pool.length) }, () => pool)
    .flat()
    .slice(0, size)
    .map((topic, at) => ({ ...topic, name: `${topic.name} ${String(at).padStart(4, '0')}` }));
}

const indexing = thrifty();
const outcomes: object[][] = [];
for (const { topics, questions } of agents) {
  const index = await TopicIndex.build(topics);
  await index.embed(indexing);
  const ofAgent: object[] = [];
  for (const text of questions) ofAgent.push(await outcomeOf(text, index));
  outcomes.push(ofAgent);
}

const timesMs: Record<string, number[]>[] = [];
for (const size of sizes) {
  const index = await TopicIndex.build(filler(size));
  await index.embed(indexing);
  timesMs.push(await timesOf(index));
}

const fresh = await TopicIndex.build(filler(Math.max(...sizes)));
const timed = new AbortController();
const embedding = fresh.embed(embedder, timed.signal);
const whileEmbeddingMs = await timesOf(fresh);
timed.abort();
await embedding;

embedder.close();
const result = { outcomes, timesMs, whileEmbeddingMs };
process.send?.(result, () => process.disconnect?.());
