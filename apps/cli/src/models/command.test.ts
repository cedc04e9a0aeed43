import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DEFAULT_LLM } from '@tutti/providers';
import { startHub, type FakeHub } from '@tutti/providers/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { run } from './command.ts';

let dir: string;
let hub: FakeHub;

beforeEach(async () => {
  dir = fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-models-'));
  const files = {
    [DEFAULT_LLM]: 'GGUF default',
    'acme/chat/other.gguf': 'GGUF other',
    'acme/chat/damaged.gguf': 'GGUF damaged',
    'acme/chat/page.gguf': '<html>',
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
