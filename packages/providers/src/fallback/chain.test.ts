import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { LanguageModel } from '../interfaces.ts';
import { ProviderError } from '../provider-error.ts';
import { Chain } from './chain.ts';
import { chainedLlm } from './chained.ts';

type Step = (signal: AbortSignal) => Promise<string>;

const fails = (severity: 'retryable' | 'final') => () =>
  Promise.reject(new ProviderError(severity, 'Down.'));
const says = (text: string) => () => Promise.resolve(text);
const hangs = () => new Promise<string>(() => undefined);

function chainOf<T>(providers: Record<string, T>) {
  const told: unknown[] = [];
  const links = Object.entries(providers).map(([name, provider]) => ({
    name,
    provider,
    timeoutMs: 1000,
  }));
  const chain = new Chain(links, {
    onFailure: (name) => told.push(name),
    onExhausted: (exhausted) => told.push({ exhausted }),
  });
  return { chain, told };
}

const ask = (chain: Chain<Step>, signal?: AbortSignal) =>
  chain.run(({ provider }, either) => provider(either), signal);

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

test('a provider that fails is passed over for a while, and is then used again', async () => {
  const main = vi.fn<Step>(fails('retryable'));
  const { chain, told } = chainOf<Step>({ main, spare: says('spare') });
  expect([await ask(chain), await ask(chain)]).toEqual(['spare', 'spare']);
  expect(told).toEqual(['main']);

  main.mockImplementation(says('main'));
  vi.advanceTimersByTime(10_000);
  expect(await ask(chain)).toBe('main');
});

test('a final error rests a provider for longer than a retryable one', async () => {
  const main = vi.fn<Step>(fails('final'));
  const { chain } = chainOf<Step>({ main, spare: says('spare') });
  await ask(chain);
  vi.advanceTimersByTime(60_000);
  await ask(chain);
  expect(main).toHaveBeenCalledTimes(1);
});

test('a provider that hangs is aborted at its timeout', async () => {
  const main = vi.fn<Step>(hangs);
  const answer = ask(chainOf<Step>({ main, spare: says('spare') }).chain);
  await vi.advanceTimersByTimeAsync(999);
  expect(main.mock.lastCall?.[0].aborted).toBe(false);
  await vi.advanceTimersByTimeAsync(1);
  expect(await answer).toBe('spare');
  expect(main.mock.lastCall?.[0].aborted).toBe(true);
});

test('a lone provider gets a second try, unless its error is final', async () => {
  const flaky = vi.fn<Step>(says('again')).mockImplementationOnce(fails('retryable'));
  expect(await ask(chainOf({ flaky }).chain)).toBe('again');
  const refused = vi.fn<Step>(says('again')).mockImplementationOnce(fails('final'));
  await expect(ask(chainOf({ refused }).chain)).rejects.toThrow('Down.');
});

test('it says once when all have failed, still tries them, and says when one is back', async () => {
  const spare = vi.fn<Step>(fails('final'));
  const { chain, told } = chainOf<Step>({ main: fails('final'), spare });
  await expect(ask(chain)).rejects.toThrow('Down.');
  await expect(ask(chain)).rejects.toThrow('Down.');
  spare.mockImplementation(says('back'));
  expect(await ask(chain)).toBe('back');
  expect(told.filter((each) => typeof each === 'object')).toEqual([
    { exhausted: true },
    { exhausted: false },
  ]);
});

test('a request that is no longer wanted blames nobody', async () => {
  const abort = new AbortController();
  const slow: Step = (signal) => sleep(60_000, '', { signal });
  const { chain, told } = chainOf<Step>({ slow, spare: says('spare') });
  const answer = ask(chain, abort.signal);
  abort.abort(new Error('Not wanted'));
  await expect(answer).rejects.toThrow('Not wanted');
  expect(told).toEqual([]);
});

function modelOf(name: string, ...steps: (() => Promise<string>)[]): LanguageModel {
  return {
    name,
    async *stream() {
      for (const step of steps) yield await step();
    },
  };
}

function reply(llm: LanguageModel, pieces: unknown[] = []) {
  const { signal } = new AbortController();
  const stream = llm.stream({ instructions: '', messages: [], maxTokens: 9, signal });
  return Array.fromAsync(stream, (piece) => pieces.push(piece)).then(() => pieces);
}

test('a model that fails before its first word is replaced unheard', async () => {
  const spare = modelOf('spare', says('Good '), says('day.'));
  const llm = chainedLlm(chainOf({ main: modelOf('main', fails('retryable')), spare }).chain);
  expect(llm.name).toBe('main');
  expect(await reply(llm)).toEqual(['Good ', 'day.']);
  expect(llm.name).toBe('spare');
});

test('a model that stalls in mid-reply ends that reply, and the next goes to another', async () => {
  const main = modelOf('main', says('Well, '), hangs);
  const llm = chainedLlm(chainOf({ main, spare: modelOf('spare', says('Hello.')) }).chain);
  const pieces: unknown[] = [];
  const stalled = reply(llm, pieces).catch((error: unknown) => error);
  await vi.advanceTimersByTimeAsync(1000);
  expect(await stalled).toMatchObject({ message: 'main did not answer within 1000 ms.' });
  expect(pieces).toEqual(['Well, ']);
  expect(await reply(llm)).toEqual(['Hello.']);
});
