import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { OperatorError } from '@tutti/service';
import { zipSync } from 'fflate';
import { afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { startHub, startLoopbackServer, testModels } from '../testing/index.ts';
import { sileroFile, voiceFile, type ModelSettings } from './catalog.ts';
import { installModels, missingModels } from './install-models.ts';
import { fetchSilero } from './silero-source.ts';

const GERMAN = 'rhasspy/piper-voices/de/de_DE/thorsten/medium/de_DE-thorsten-medium.onnx';
let installed: ModelSettings;
let models: ModelSettings;

beforeAll(async () => {
  installed = await testModels();
}, 600_000);

beforeEach(async () => {
  models = { ...installed, dir: fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-models-')) };
  const gone = await startLoopbackServer(() => {});
  await gone.close();
  vi.stubEnv('HF_ENDPOINT', gone.url);
  vi.stubEnv('PIP_INDEX_URL', gone.url);
});

afterEach(() => {
  vi.unstubAllEnvs();
  fs.rmSync(models.dir, { recursive: true });
});

function borrowAllButVoices(): void {
  for (const name of ['whisper-base', 'all-MiniLM-L6-v2', 'silero_vad.onnx']) {
    fs.symlinkSync(path.join(installed.dir, name), path.join(models.dir, name));
  }
}

test('needs no network when everything is there', async () => {
  const onProgress = vi.fn<() => void>();
  await installModels(installed, { onProgress });
  expect(onProgress).not.toHaveBeenCalled();
  expect(await missingModels(installed)).toEqual([]);
});

test('offline, says so in one line and lists what is missing', async () => {
  const error = await installModels(models).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(OperatorError);
  expect(String(error)).toMatch(/^.*Could not download .*ECONNREFUSED.*$/);
  expect(await missingModels(models)).toEqual([
    'Piper en_US-ljspeech-medium',
    'Whisper base',
    'MiniLM',
    'Silero VAD',
  ]);
});

test('two installers at once fetch an unpinned voice once', async () => {
  await using hub = await startHub({ [GERMAN]: 'weights', [`${GERMAN}.json`]: '{}' });
  vi.stubEnv('HF_ENDPOINT', `${hub.url}/`);
  borrowAllButVoices();
  const german = { ...models, language: 'de', voice: 'de_DE-thorsten-medium' };
  await Promise.all([installModels(german), installModels(german)]);
  expect(hub.sent).toEqual([`${GERMAN}.json`, GERMAN]);
  expect(fs.readFileSync(voiceFile(german), 'utf8')).toBe('weights');
  expect(await missingModels(german)).toEqual([]);
});

test('a pin outranks what the hub says about a file', async () => {
  const config = 'rhasspy/piper-voices/en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx.json';
  await using hub = await startHub({ [config]: '{}' });
  vi.stubEnv('HF_ENDPOINT', hub.url);
  await expect(installModels(models)).rejects.toThrow(/SHA-256/);
});

test.each<[Partial<ModelSettings>, RegExp]>([
  [{ language: 'xx' }, /^TUTTI_LANGUAGE is "xx"/],
  [{ voice: 'samantha' }, /^TUTTI_VOICE must be/],
  [{ voice: 'absent.onnx' }, /^TUTTI_VOICE needs .*absent\.onnx/],
  [{ llm: { kind: 'gguf', file: 'absent.gguf' } }, /^TUTTI_LLM_GGUF names absent\.gguf/],
])('names the setting at fault in %j', async (change, message) => {
  await expect(installModels({ ...installed, ...change })).rejects.toThrow(message);
});

test.each(['index', 'repository', 'neither'])('Silero, when it is in: %s', async (place) => {
  const real = fs.readFileSync(sileroFile(installed));
  const other = Buffer.from('another model');
  const wheel = 'silero_vad-6.2.3-py3-none-any.whl';
  const pages: Record<string, string | Uint8Array> = {
    '/simple/silero-vad/': `<a href="../../files/${wheel}">${wheel}</a>`,
    [`/files/${wheel}`]: zipSync(
      { 'silero_vad/data/silero_vad.onnx': place === 'index' ? real : other },
      { level: 0 },
    ),
    '/repository': place === 'repository' ? real : other,
  };
  await using server = await startLoopbackServer(({ url = '' }, reply) => reply.end(pages[url]));
  vi.stubEnv('PIP_INDEX_URL', `${server.url}/simple`);

  const file = sileroFile(models);
  const outcome = await fetchSilero(file, {}, new URL('/repository', server.url)).then(
    () => (fs.readFileSync(file).equals(real) ? 'installed' : 'wrong file'),
    String,
  );
  expect(outcome).toContain(place === 'neither' ? `as ${file}` : 'installed');
});
