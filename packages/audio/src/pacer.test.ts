import { expect, test } from 'vitest';
import { Pacer } from './pacer.ts';

test('a busy event loop does not make the stream drift', () => {
  const pacer = new Pacer({ sequence: 0, timestamp: 0 });
  const stamps = [];
  // Timers fire anything from 1 to 150 ms apart, for a minute.
  let nowMs = 0;
  for (let turn = 0; nowMs < 60_000; turn++) {
    if (turn > 0) nowMs += 1 + ((turn * 37) % 150);
    while (pacer.deadlineMs <= nowMs) stamps.push(pacer.stamp(nowMs));
  }
  expect(stamps).toEqual(
    Array.from({ length: Math.floor(nowMs / 20) + 1 }, (_, n) => ({
      sequence: n,
      timestamp: 960 * n,
      marker: n === 0,
    })),
  );
});

test('timestamps advance through a pause, and the next reply is marked', () => {
  const pacer = new Pacer({ sequence: 0, timestamp: 0 });
  pacer.stamp(0);
  pacer.rest();
  expect(pacer.stamp(5007)).toEqual({ sequence: 1, timestamp: 5000 * 48, marker: true });
  expect(pacer.stamp(5020)).toEqual({ sequence: 2, timestamp: 5020 * 48, marker: false });
});

test('a long stall is not made up for with a burst', () => {
  const pacer = new Pacer({ sequence: 0, timestamp: 0 });
  pacer.stamp(0);
  expect(pacer.stamp(1000)).toMatchObject({ timestamp: 48_000, marker: true });
  expect(pacer.deadlineMs).toBe(1020);
});

test('sequence numbers and timestamps wrap', () => {
  const pacer = new Pacer({ sequence: 0xffff, timestamp: 2 ** 32 - 60 });
  pacer.stamp(0);
  expect(pacer.stamp(20)).toMatchObject({ sequence: 0, timestamp: 900 });
});
