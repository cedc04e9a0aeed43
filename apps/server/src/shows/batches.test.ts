import { expect, test } from 'vitest';
import { Batches } from './batches.ts';

test('what is added during a run goes in the next, even if that run fails', async () => {
  const runs: string[][] = [];
  const started = Promise.withResolvers<void>();
  const gate = Promise.withResolvers<void>();
  const batches = new Batches<string>(async (items) => {
    runs.push(items);
    started.resolve();
    if (items.includes('a')) await gate.promise;
  });
  const first = batches.add('a');
  await started.promise;
  const rest = Promise.all([batches.add('b'), batches.add('c')]);
  gate.reject(new Error('lost'));
  await expect(first).rejects.toThrow('lost');
  await rest;
  expect(runs).toEqual([['a'], ['b', 'c']]);
});
