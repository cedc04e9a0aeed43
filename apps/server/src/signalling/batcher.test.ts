import { expect, onTestFinished, test, vi } from 'vitest';
import { Batcher } from './batcher.ts';

test('the first item goes at once, a burst goes as one batch, and a quiet spell starts it over', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const sent: number[][] = [];
  const batcher = new Batcher<number>(100, (items) => sent.push(items));
  for (const item of [1, 2, 3]) batcher.add(item);
  expect(sent).toEqual([[1]]);
  vi.advanceTimersByTime(200);
  batcher.add(4);
  expect(sent).toEqual([[1], [2, 3], [4]]);
});
