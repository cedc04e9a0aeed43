import { mkdir, mkdtempDisposable, writeFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { concatenate } from '@tutti/audio';
import { expect, onTestFinished, test } from 'vitest';
import { voiceFile, type ModelSettings } from '../install/catalog.ts';
import type { TextToSpeech } from '../interfaces.ts';
import { defaultSettings, testModels } from '../testing/models.ts';
import { atSpeechRate, silence } from '../testing/sounds.ts';
import { watchedLog } from '../testing/watched-log.ts';
import { openSpeechToText } from '../transcription/open-speech-to-text.ts';
import { LocalVoices } from './local-voices.ts';
import { testKokoro } from './testing/kokoro.ts';

function open(models: ModelSettings, installed?: TextToSpeech) {
  const { log, processes } = watchedLog();
  const voices = new LocalVoices(models, log, installed);
  onTestFinished(() => voices.close());
  return { voices, processes };
}

async function emptyFolder(): Promise<ModelSettings> {
  const folder = await mkdtempDisposable(path.join(os.tmpdir(), 'tutti-voices-'));
  onTestFinished(() => folder.remove());
  return { ...defaultSettings().models, dir: folder.path };
}

test('Whisper understands Kokoro', { timeout: 600_000 }, async () => {
  const { voices } = open(await testKokoro());
  const [speech, stt] = await Promise.all([
    voices
      .get({ kind: 'kokoro' })
      .synthesize('The children enjoyed a beautiful afternoon together.'),
    testModels().then((models) => openSpeechToText(models, watchedLog().log)),
  ]);
  onTestFinished(() => stt.close());
  const text = await stt.transcribe(concatenate([silence(0.3), atSpeechRate(speech)]));
  const heard = text.match(/children|enjoy|beautiful|afternoon|together/gi) ?? [];
  expect(heard.length).toBeGreaterThanOrEqual(4);
});

test('a Piper voice loads when first used, once for all calls', { timeout: 600_000 }, async () => {
  const models = await testModels();
  const { voices, processes } = open(models);
  const calls = [voices.get({ kind: 'piper' }), voices.get({ kind: 'piper', voice: models.voice })];
  expect(processes).toEqual([]);
  for (const { samples, rateHz } of await Promise.all(
    calls.map((tts) => tts.synthesize('Hello.')),
  )) {
    expect(samples.length / rateHz).toBeGreaterThan(0.2);
  }
  expect(processes).toHaveLength(1);
});

test("the installation's voice is not opened twice", async () => {
  const models = await emptyFolder();
  const speech = { samples: new Float32Array(1), rateHz: 8000 };
  const { voices } = open(models, { synthesize: () => Promise.resolve(speech) });
  for (const voice of [undefined, models.voice]) {
    expect(await voices.get({ kind: 'piper', voice }).synthesize('Hi')).toBe(speech);
  }
});

test.each([
  ['piper', 'en_GB-cori-high', /Run: tutti models install voice en_GB-cori-high$/],
  ['kokoro', undefined, /Run: tutti models install kokoro$/],
  ['kokoro', 'bm_george', /Run: tutti models install kokoro bm_george$/],
  ['piper', '../voice.onnx', /has a name such as/],
  ['kokoro', 'af_../heart', /has a name such as/],
] as const)('the %s voice %s is refused for good', async (kind, voice, message) => {
  const { voices, processes } = open(await emptyFolder());
  await expect(voices.get({ kind, voice }).synthesize('Hi')).rejects.toMatchObject({
    severity: 'final',
    message: expect.stringMatching(message),
  });
  expect(processes).toEqual([]);
});

test('a damaged voice fails for good, without naming its files', async () => {
  const models = { ...(await emptyFolder()), voice: 'de_DE-eva-low' };
  const file = voiceFile(models);
  await mkdir(path.dirname(file));
  await Promise.all([writeFile(file, 'weights'), writeFile(`${file}.json`, '{')]);
  await expect(open(models).voices.get({ kind: 'piper' }).synthesize('Hi')).rejects.toMatchObject({
    severity: 'final',
    message: 'The voice could not be loaded. The log says why.',
  });
});
