import type { ProviderName } from '@tutti/protocol';
import { Outbound } from '@tutti/service';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { RemoteOptions, TextToSpeech } from '../../interfaces.ts';
import { CONFIDENTIAL, describeContract } from '../../testing/contract.ts';
import { VENDOR_KEY } from '../../testing/vendor.ts';
import { startTtsVendor, type TtsVendorName } from '../testing/tts-vendor.ts';
import { DIALECTS } from './dialects.ts';
import { openRemoteTts, type RemoteTtsOptions } from './open-remote-tts.ts';

const VENDORS = ['openai', 'openai-compatible', 'soniox', 'deepgram', 'elevenlabs'] as const;
const sound = Array.from({ length: 6000 }, (_, at) => (16_001 - 5 * at) / 32_768);
const afterSilence = (silent: number) => Float32Array.from([...new Float32Array(silent), ...sound]);
const speak = () => afterSilence(4800);

function open(provider: ProviderName, url: string | null, more: Partial<RemoteTtsOptions> = {}) {
  const connection = { id: 'c', name: 'Voice', provider, url, key: VENDOR_KEY };
  const outbound = new Outbound(['127.0.0.1']);
  const tts = openRemoteTts({ connection, outbound, language: 'en', ...more });
  onTestFinished(() => tts.close());
  return tts;
}

async function setUp(name: TtsVendorName, more: Partial<RemoteTtsOptions> = {}) {
  const vendor = await startTtsVendor(name, speak);
  onTestFinished(() => vendor.close());
  return { vendor, tts: open(name, vendor.url, more) };
}

async function expectSpeech(tts: TextToSpeech, signal: AbortSignal) {
  const { samples, rateHz } = await tts.synthesize(`Some ${CONFIDENTIAL}?`, { signal });
  expect(rateHz).toBe(24_000);
  expect(Buffer.from(samples.slice().buffer).equals(Buffer.from(afterSilence(480).buffer))).toBe(
    true,
  );
}

describe.each(VENDORS)('%s', (provider) => {
  describeContract('its speech', {
    provider,
    startVendor: () => startTtsVendor(provider, speak),
    open: (options: RemoteOptions) => openRemoteTts({ ...options, language: 'en' }),
    use: expectSpeech,
  });

  test('an empty account is final', async () => {
    const { vendor, tts } = await setUp(provider);
    vendor.outOfCredit = true;
    await expect(tts.synthesize('Hello.')).rejects.toMatchObject({
      severity: 'final',
      message: expect.stringContaining('quota'),
    });
  });
});

test.each([
  ['openai', { model: 'tts-1-hd', voice: 'nova' }, '"model":"tts-1-hd","voice":"nova"'],
  ['soniox', { voice: 'Maya', language: 'de' }, '"language":"de","voice":"Maya"'],
  ['deepgram', { voice: 'aura-2-orion-en' }, 'model=aura-2-orion-en'],
  ['deepgram', { voice: 'julius', language: 'de' }, 'model=aura-2-julius-de'],
  ['deepgram', { language: 'fr' }, 'model=aura-2-agathe-fr'],
  ['elevenlabs', { voice: 'abc123', language: 'de' }, /abc123\/stream.*"language_code":"de"/],
  ['elevenlabs', { model: 'eleven_multilingual_v2' }, '"model_id":"eleven_multilingual_v2"}'],
] as const)('%s is asked for %j', async (provider, choice, expected) => {
  const { vendor, tts } = await setUp(provider, choice);
  await tts.synthesize('Hello.');
  expect(JSON.stringify(vendor.asked)).toMatch(expected);
});

test('clauses share a connection, and one that the vendor has closed is replaced', async () => {
  const { vendor, tts } = await setUp('deepgram');
  await tts.synthesize('One.');
  await tts.synthesize('Two.');
  expect(vendor.sockets.size).toBe(1);
  for (const socket of vendor.sockets) socket.destroy();
  await tts.synthesize('Three.');
  expect(vendor.sockets.size).toBe(2);
});

test('a text with nothing to say is not sent', async () => {
  const { vendor, tts } = await setUp('elevenlabs');
  expect((await tts.synthesize(' … ')).samples).toHaveLength(0);
  expect(vendor.requests).toBe(0);
});

test.each([
  [500, 'retryable'],
  [402, 'final'],
])('a clause that Soniox breaks off with %d is %s, and is not played', async (status, severity) => {
  const { vendor, tts } = await setUp('soniox');
  vendor.lateStatus = status;
  await expect(tts.synthesize('Hello.')).rejects.toMatchObject({ severity });
});

test('a name that resolves to a private address is refused', async () => {
  await using vendor = await startTtsVendor('soniox', speak);
  const outbound = new Outbound([], () => Promise.resolve([{ address: '127.0.0.1', family: 4 }]));
  const tts = open('soniox', vendor.url.replace('127.0.0.1', 'localhost'), { outbound });
  await expect(tts.synthesize('Hello.')).rejects.toMatchObject({
    severity: 'final',
    message: expect.stringContaining('private address'),
  });
  expect(vendor.requests).toBe(0);
});

test('a connection that cannot speak fails for good', async () => {
  await expect(open('anthropic', null).synthesize('Hi')).rejects.toMatchObject({
    severity: 'final',
  });
});

test.each([
  ['soniox', 'https://stt-rt.eu.soniox.com', 'https://tts-rt.eu.soniox.com'],
  ['deepgram', 'https://api.eu.deepgram.com/v1/', 'https://api.eu.deepgram.com'],
  ['elevenlabs', 'https://proxy.example/v1beta', 'https://proxy.example/v1beta'],
] as const)('%s at %s speaks from %s', (provider, url, expected) => {
  expect(DIALECTS[provider]?.({ url, key: null }).endpoint.url).toBe(expected);
});

test("a voice's id cannot leave its place in the path", () => {
  const dialect = DIALECTS.elevenlabs?.({ url: null, key: null, voice: '../user?' });
  expect(dialect?.endpoint.route).toBe('/v1/text-to-speech/__%2Fuser%3F/stream');
});
