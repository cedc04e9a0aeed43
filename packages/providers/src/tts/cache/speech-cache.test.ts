import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Speech, TextToSpeech } from '../../interfaces.ts';
import { watchedLog } from '../../testing/watched-log.ts';
import { SpeechCache } from './speech-cache.ts';

const { log } = watchedLog();
const { signal } = new AbortController();
const PATIENCE = { timeout: 30_000, interval: 5 };
/** Makes a file of 1,000 bytes. */
const speech: Speech = { samples: new Float32Array(496).fill(0.25), rateHz: 22_050 };
let dir: string;

beforeEach(() => void (dir = fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-speech-'))));
afterEach(() => fs.rmSync(dir, { recursive: true }));

function paidVoice() {
  const synthesize = vi.fn<TextToSpeech['synthesize']>(() => Promise.resolve(speech));
  return { synthesize, said: () => synthesize.mock.calls.map(([text]) => text) };
}
const files = () => fs.readdirSync(dir).map((name) => path.join(dir, name));
const hang: TextToSpeech['synthesize'] = (_text, options) =>
  new Promise((_, reject) => {
    options?.signal?.addEventListener('abort', () => reject(options.signal?.reason));
  });

test('a listed clause is made once for each voice, across calls and restarts', async () => {
  const tts = paidVoice();
  const say = (cache: SpeechCache, key: string) =>
    cache.wrap(key, tts, new Set(['Open.'])).synthesize('Open.');
  const cache = new SpeechCache(dir, log);
  await Promise.all([say(cache, 'alto'), say(cache, 'alto')]);
  expect(await say(new SpeechCache(dir, log), 'alto')).toEqual(speech);
  expect(tts.said()).toHaveLength(1);
  await say(cache, 'bass');
  expect(tts.said()).toHaveLength(2);
});

test('other speech never reaches the disk', async () => {
  const voice = new SpeechCache(dir, log).wrap('alto', paidVoice(), new Set(['Open.']));
  expect(await voice.synthesize('Your code is 1234.')).toBe(speech);
  expect(files()).toEqual([]);
});

test.each([
  ['emptied', (bytes: Buffer) => bytes.subarray(0, 0)],
  ['cut short', (bytes: Buffer) => bytes.subarray(0, 500)],
  ['changed', (bytes: Buffer) => bytes.fill(7, 500, 501)],
])('a file that was %s is made again', async (_name, damage) => {
  const tts = paidVoice();
  const voice = new SpeechCache(dir, log).wrap('alto', tts, new Set(['Open.']));
  await voice.synthesize('Open.');
  for (const file of files()) fs.writeFileSync(file, damage(fs.readFileSync(file)));
  expect(await voice.synthesize('Open.')).toEqual(speech);
  await voice.synthesize('Open.');
  expect(tts.said()).toHaveLength(2);
});

test("one call's abort does not fail another that wants the same clause", async () => {
  const tts = paidVoice();
  tts.synthesize.mockImplementationOnce(hang);
  const voice = new SpeechCache(dir, log).wrap('alto', tts, new Set(['Open.']));
  const abort = new AbortController();
  const first = voice.synthesize('Open.', { signal: abort.signal });
  const second = voice.synthesize('Open.');
  await expect.poll(tts.said, PATIENCE).toHaveLength(1);
  abort.abort(new Error('Interrupted'));
  await expect(first).rejects.toThrow('Interrupted');
  expect(await second).toEqual(speech);
});

test('warming makes what is missing, after the live requests of any call', async () => {
  const tts = paidVoice();
  const cache = new SpeechCache(dir, log);
  const voice = cache.wrap('alto', tts, new Set(['A', 'B', 'C']));
  await voice.synthesize('B');
  const reply = Promise.withResolvers<Speech>();
  tts.synthesize.mockReturnValueOnce(reply.promise);
  const live = cache.wrap('alto', tts, new Set()).synthesize('Live');
  const warming = voice.warm(signal);
  // Another voice is not held up, and its warming gives this one time to go wrong.
  await cache.wrap('bass', paidVoice(), new Set(['A', 'B', 'C'])).warm(signal);
  expect(tts.said()).toEqual(['B', 'Live']);
  reply.resolve(speech);
  await Promise.all([live, warming]);
  expect(tts.said()).toEqual(['B', 'Live', 'A', 'C']);
});

test('warming stops quietly at a failure or an abort', async () => {
  const tts = paidVoice();
  tts.synthesize.mockRejectedValueOnce(new Error('Down')).mockImplementationOnce(hang);
  const voice = new SpeechCache(dir, log).wrap('alto', tts, new Set(['A', 'B']));
  await voice.warm(signal);
  const abort = new AbortController();
  const warming = voice.warm(abort.signal);
  await expect.poll(tts.said, PATIENCE).toHaveLength(2);
  abort.abort();
  await warming;
  expect(tts.said()).toEqual(['A', 'A']);
});

test('a folder that cannot be written costs no speech, and is not warmed', async () => {
  const tts = paidVoice();
  const blocked = path.join(dir, 'file');
  fs.writeFileSync(blocked, '');
  const voice = new SpeechCache(blocked, log).wrap('alto', tts, new Set(['A', 'B', 'C']));
  expect(await voice.synthesize('C')).toBe(speech);
  await voice.warm(signal);
  expect(tts.said()).toEqual(['C', 'A']);
});

test('a full cache drops what was used longest ago, and warming fills only a share', async () => {
  const tts = paidVoice();
  const voice = new SpeechCache(dir, log, 8000).wrap('alto', tts, new Set('ABCDEFGHIJ'));
  await voice.warm(signal);
  await voice.warm(signal);
  expect(tts.said()).toEqual(['A', 'B']);
  for (const text of 'CDEFG') await voice.synthesize(text);
  for (const file of files()) fs.utimesSync(file, 1, 1);
  for (const text of 'AHIJA') await voice.synthesize(text);
  expect(files()).toHaveLength(7);
  expect(tts.said().join('')).toBe('ABCDEFGHIJ');
});
