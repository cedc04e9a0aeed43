import OpusScript from 'opusscript';
import { expect, onTestFinished, test } from 'vitest';
import { createOpusDecoder, createOpusEncoder } from './opus.ts';
import { concatenate, Framer, fromInt16, levelDbov, toInt16 } from './samples.ts';
import { StreamDecoder } from './stream-decoder.ts';

/** One second of a vowel whose pitch and loudness wander, so that no frame predicts the next. */
function vowel(rateHz: number): Float32Array {
  return Float32Array.from({ length: rateHz }, (_, at) => {
    const seconds = at / rateHz;
    const phase = 2 * Math.PI * (220 * seconds + 1.5 * Math.sin(35 * seconds));
    const loudness = 0.15 + 0.1 * Math.sin(25 * seconds);
    return loudness * (Math.sin(phase) + Math.sin(2 * phase) / 2 + Math.sin(3 * phase) / 3);
  });
}

function frames(rateHz: number): Float32Array[] {
  return new Framer(rateHz / 50).push(vowel(rateHz));
}

/** The best correlation, from 0 to 1, over the delays that a codec may add. */
function likeness(original: Float32Array, copy: Float32Array, maxDelay: number): number {
  const dot = (a: Float32Array, b: Float32Array): number =>
    a.reduce((sum, sample, at) => sum + sample * (b[at] ?? 0), 0);
  const best = Math.max(
    ...Array.from({ length: maxDelay + 1 }, (_, delay) => dot(original, copy.subarray(delay))),
  );
  return best / Math.sqrt(dot(original, original) * dot(copy, copy));
}

async function encoded(): Promise<Uint8Array[]> {
  const encoder = await createOpusEncoder(16_000);
  onTestFinished(() => encoder.close());
  return frames(16_000).map((frame) => encoder.encode(frame));
}

/** Gives a function that decodes packet `n` of a stream whose timestamps wrap. */
async function listener(): Promise<
  (payload: Uint8Array | undefined, n: number, lostBefore?: number) => Float32Array
> {
  const decoder = new StreamDecoder(await createOpusDecoder(16_000), 16_000);
  onTestFinished(() => decoder.close());
  return (payload = new Uint8Array(), n, lostBefore = 0) => {
    const timestamp = ((n - 10) * 960) >>> 0;
    const rest = { marker: false, ssrc: 1, csrc: undefined, levelDbov: undefined };
    return decoder.decode({ packet: { ...rest, sequence: n, timestamp, payload }, lostBefore });
  };
}

test('an independent codec decodes what we encode', async () => {
  const other = new OpusScript(16_000, 1);
  onTestFinished(() => other.delete());
  const heard = (await encoded()).map((packet) =>
    fromInt16(new Int16Array(Uint8Array.from(other.decode(Buffer.from(packet))).buffer)),
  );
  expect(likeness(vowel(16_000), concatenate(heard), 160)).toBeGreaterThan(0.9);
});

test("we decode an independent codec's 48 kHz stereo to 16 kHz mono", async () => {
  const other = new OpusScript(48_000, 2, OpusScript.Application.AUDIO);
  onTestFinished(() => other.delete());
  const decode = await listener();
  const heard = frames(48_000).map((frame, n) => {
    const stereo = Float32Array.from({ length: 1920 }, (_, at) => frame[at >> 1] ?? 0);
    return decode(other.encode(Buffer.from(toInt16(stereo).buffer), 960), n);
  });
  expect(concatenate(heard)).toHaveLength(16_000);
  expect(likeness(vowel(16_000), concatenate(heard), 160)).toBeGreaterThan(0.9);
});

test('a lost packet is rebuilt from the next one, better than it can be guessed', async () => {
  const packets = await encoded();
  const [whole, repairing] = [await listener(), await listener()];
  const guessing = await createOpusDecoder(16_000);
  onTestFinished(() => guessing.close());
  const isLost = (n: number): boolean => n % 8 === 4;

  const truth = concatenate(packets.map((packet, n) => whole(packet, n)));
  const repaired = concatenate(
    packets.flatMap((packet, n) =>
      isLost(n) ? [] : [repairing(packet, n, Number(isLost(n - 1)))],
    ),
  );
  const guessed = concatenate(
    packets.flatMap(
      (packet, n) => (isLost(n) ? guessing.conceal(320) : guessing.decode(packet)) ?? [],
    ),
  );
  expect(repaired).toHaveLength(truth.length);
  expect(1 - likeness(truth, repaired, 0)).toBeLessThan((1 - likeness(truth, guessed, 0)) / 2);
});

test('a burst of loss is concealed and keeps its length', async () => {
  const packets = await encoded();
  const decode = await listener();
  for (const [n, packet] of packets.slice(0, 20).entries()) decode(packet, n);
  const filled = decode(packets[23], 23, 3);
  expect(filled).toHaveLength(4 * 320);
  expect(levelDbov(filled.subarray(0, 320))).toBeGreaterThan(-35);
});

test('a pause with no loss is silence, and at most a second of it', async () => {
  const packets = await encoded();
  const decode = await listener();
  decode(packets[0], 0);
  const afterPause = decode(packets[1], 21);
  expect(afterPause).toHaveLength(21 * 320);
  expect(levelDbov(afterPause.subarray(0, 20 * 320))).toBe(-127);
  expect(decode(packets[2], 5000)).toHaveLength(16_000 + 320);
});

test('a packet that is empty or not Opus is concealed', async () => {
  const decode = await listener();
  expect(decode(Uint8Array.of(0xff, 0xff, 0xff), 0)).toHaveLength(320);
  expect(decode(new Uint8Array(), 1)).toHaveLength(320);
});
