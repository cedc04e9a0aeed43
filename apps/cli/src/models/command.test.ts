import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DEFAULT_LLM } from '@tutti/providers';
import { startHub, type FakeHub } from '@tutti/providers/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { run } from './command.ts';

const KOKORO = 'onnx-community/Kokoro-82M-v1.0-ONNX';

let dir: string;
let hub: FakeHub;

beforeEach(async () => {
  dir = fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-models-'));
  const files = {
    [DEFAULT_LLM]: 'GGUF default',
    'acme/chat/other.gguf': 'GGUF other',
    'acme/chat/damaged.gguf': 'GGUF damaged',
    'acme/chat/page.gguf': '<html>',
    'rhasspy/piper-voices/de/de_DE/eva/low/de_DE-eva-low.onnx': 'weights',
    'rhasspy/piper-voices/de/de_DE/eva/low/de_DE-eva-low.onnx.json': '{}',
    [`${KOKORO}/voices/bf_emma.bin`]: 'v'.repeat(522_240),
    [`${KOKORO}/voices/bf_page.bin`]: '<html>',
    [`${KOKORO}/tokenizer.json`]: 'not what is pinned',
  };
  hub = await startHub(files, ['acme/chat/damaged.gguf']);
  for (const name of Object.keys(process.env)) {
    if (name.startsWith('TUTTI_')) vi.stubEnv(name, undefined);
  }
  vi.stubEnv('TUTTI_MODELS_DIR', dir);
  vi.stubEnv('HF_ENDPOINT', hub.url);
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
});

afterEach(async () => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  await hub.close();
  fs.rmSync(dir, { recursive: true });
});

async function models(...args: string[]): Promise<string> {
  const log = vi.spyOn(console, 'log').mockClear().mockReturnValue();
  expect(await run(args)).toBe(0);
  return log.mock.calls.join('\n');
}

test('lists what is missing and how to get it', async () => {
  expect(await models()).toMatch(/Whisper base +missing.*language model +none.*models install$/s);
});

test('installs a language model once, replaces it and removes it', async () => {
  await models('install', 'llm');
  await models('install', 'llm');
  expect(hub.sent).toEqual([DEFAULT_LLM]);
  expect(await models()).toContain(path.basename(DEFAULT_LLM));

  await models('install', 'acme/chat/other.gguf');
  expect(await models('remove', 'llm')).toBe('Removed other.gguf.');
  expect(fs.readdirSync(dir)).toEqual([]);
});

test.each([
  ['acme/chat/damaged.gguf', /SHA-256/],
  ['acme/chat/page.gguf', /not a GGUF/],
  ['acme/chat/absent.gguf', /HTTP 404/],
  ['acme/../../outside.gguf', /owner\/repository\/file\.gguf/],
  ['acme/chat/big-00001-of-00002.gguf', /split/],
])('refuses %s and keeps the model it had', async (source, reason) => {
  await models('install', 'acme/chat/other.gguf');
  await expect(run(['install', source])).rejects.toThrow(reason);
  expect(await models()).toContain('other.gguf');
});

test('installs a Piper voice once, and lists it', async () => {
  await models('install', 'voice', 'de_DE-eva-low');
  await models('install', 'voice', 'de_DE-eva-low');
  expect(hub.sent).toHaveLength(2);
  expect(await models()).toMatch(/Piper voices +de_DE-eva-low\n/);
});

test.each([
  ['voice', /name of a Piper voice/],
  ['voice ../voice.onnx', /name of a Piper voice/],
  ['kokoro', /af_heart.*HTTP 404.*install kokoro <folder>/],
  ['kokoro jf_alpha', /Japanese/],
  ['kokoro bf_page', /not a Kokoro voice/],
  ['kokoro bf_emma', /tokenizer.json.*SHA-256/],
])('refuses to install %s, and lists no voice', async (target, reason) => {
  await expect(run(['install', ...target.split(' ')])).rejects.toThrow(reason);
  expect(await models()).toMatch(/Piper voices +none\s+Kokoro voices +none/);
});

test('names an endpoint without its secrets', async () => {
  vi.stubEnv('TUTTI_LLM_URL', 'http://127.0.0.1:11434/v1?key=secret');
  vi.stubEnv('TUTTI_LLM_MODEL', 'llama3.2');
  const listing = await models();
  expect(listing).toContain('llama3.2 at 127.0.0.1:11434');
  expect(listing).not.toContain('secret');
});

test('points to the help for an unknown command', async () => {
  await expect(run(['remove', 'everything'])).rejects.toThrow(/--help/);
});
