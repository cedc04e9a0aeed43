import { expect, test } from 'vitest';
import { UsageMeter } from './usage-meter.ts';

const seconds = (count: number) => new Float32Array(count * 16_000);

async function saved(meter: UsageMeter) {
  const writes: unknown[] = [];
  await meter.save((used) => Promise.resolve(void writes.push(used)));
  return writes;
}

test('overlapping takes of an utterance count once, and other speech counts whole', async () => {
  const meter = new UsageMeter();
  const stt = meter.stt({ transcribe: () => Promise.resolve('') });
  const take = (speakerId: string, fromMs: number, length: number) =>
    stt.transcribe(seconds(length), { utterance: { speakerId, fromMs } });
  await take('ada', 0, 1);
  await take('ben', 0, 2);
  await take('ada', 0, 3);
  await take('ada', 0, 2);
  await take('ada', 9000, 4);
  expect(await saved(meter)).toMatchObject([{ heardSeconds: 9 }]);
});

test('what could not be stored is stored the next time, once', async () => {
  const meter = new UsageMeter();
  meter.add({ inputTokens: 5 });
  await expect(meter.save(() => Promise.reject(new Error('Down')))).rejects.toThrow('Down');
  meter.add({ inputTokens: 2 });
  expect(await saved(meter)).toMatchObject([{ inputTokens: 7 }]);
  expect(await saved(meter)).toEqual([]);
});
