import { afterAll, beforeAll, expect, test } from 'vitest';
import type { ChatMessage, ChatRequest, LanguageModel, Opened } from '../interfaces.ts';
import { testGguf } from '../testing/index.ts';
import { watchedLog } from '../testing/watched-log.ts';
import { openGguf } from './gguf.ts';

let model: Opened<LanguageModel>;

beforeAll(async () => {
  model = openGguf(await testGguf(), watchedLog().log, { contextTokens: 256, temperature: 0 });
}, 600_000);
afterAll(() => model.close());

function asking(content: string, earlier: ChatMessage[] = []): ChatRequest {
  return {
    instructions: 'You are a helpful assistant.',
    messages: [...earlier, { role: 'user', content }],
    maxTokens: 12,
    signal: new AbortController().signal,
  };
}

async function answer(request: ChatRequest): Promise<string> {
  return (await Array.fromAsync(model.stream(request))).join('');
}

test('streams an answer in pieces, under a name with no path', async () => {
  const pieces = await Array.fromAsync(model.stream(asking('What is the capital of France?')));
  expect(pieces.length).toBeGreaterThan(1);
  expect(pieces.join('')).toContain('Paris');
  expect(model.name).toBe('SmolLM2-135M-Instruct.Q4_1');
});

test('answers the last question of a history that is longer than the context', async () => {
  const earlier = Array.from({ length: 50 }, (): ChatMessage[] => [
    { role: 'user', content: 'What is the capital of Spain?' },
    { role: 'assistant', content: 'The capital of Spain is Madrid.' },
  ]).flat();
  expect(await answer(asking('What is the capital of Italy?', earlier))).toContain('Rome');
});

test('a reply that is aborted or left does not spill into the next', async () => {
  const story = { ...asking('Tell me a long story about a dragon.'), maxTokens: 120 };
  const stop = new AbortController();
  const interrupt = async (): Promise<void> => {
    for await (const _ of model.stream({ ...story, signal: stop.signal })) stop.abort();
  };
  await expect(interrupt()).rejects.toThrow(/abort/);
  for await (const _ of model.stream(story)) break;
  expect(await answer(asking('What is the capital of France?'))).toMatch(/^The capital.*Paris/);
});
