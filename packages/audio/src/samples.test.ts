import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatenate, Framer, fromInt16, levelDbov, toInt16 } from './samples.ts';

test('any chunking gives the same frames', async () => {
  const audio = Float32Array.from({ length: 1000 }, (_, at) => at + 1);
  await fc.assert(
    fc.property(fc.array(fc.nat(1000)), (cuts) => {
      const edges = [0, ...cuts.toSorted((a, b) => a - b)];
      const framer = new Framer(320);
      const frames = edges.flatMap((edge, n) => framer.push(audio.subarray(edge, edges[n + 1])));
      frames.push(...framer.flush());
      expect(frames.map(({ length }) => length)).toEqual([320, 320, 320, 320]);
      expect(concatenate(frames)).toEqual(concatenate([audio, new Float32Array(280)]));
    }),
    { seed: 3 },
  );
});

test('levels are RMS, from full scale down to silence', () => {
  expect(levelDbov(Float32Array.of(0.1, -0.1))).toBeCloseTo(-20);
  expect(levelDbov(Float32Array.of(3))).toBe(0);
  expect(levelDbov(new Float32Array())).toBe(-127);
});

test('audio past full scale is clipped, not wrapped', () => {
  expect([...toInt16(Float32Array.of(1, 2, -2, 0.5))]).toEqual([32_767, 32_767, -32_768, 16_384]);
});

test('stereo is averaged', () => {
  expect([...fromInt16(Int16Array.of(16_384, 0, -8192, -8192), 2)]).toEqual([0.25, -0.25]);
});
