import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { withDeadline } from './deadline.ts';

const late = () => new Error('Late');

test('work that never settles is given up', async () => {
  await expect(withDeadline(new Promise(() => undefined), 20, late)).rejects.toThrow('Late');
});

test('an answer that waited behind a stall of this process is not late', async () => {
  const answer = setImmediate().then(() => setImmediate('Here'));
  const result = withDeadline(answer, 20, late);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  expect(await result).toBe('Here');
});
