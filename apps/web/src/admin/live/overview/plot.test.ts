import { expect, test } from 'vitest';
import { percentile, plot } from './plot.ts';

test('points are placed by their time, and an unmeasured one breaks the line', () => {
  const points = [
    { atMs: 1000, value: 0 },
    { atMs: 2000, value: 10 },
    { atMs: 3000, value: null },
    { atMs: 11_000, value: 5 },
  ];
  expect(plot(points, 10).line).toBe('M0 100L10 0h0M100 50h0');
});

test('no points and one point both give valid paths', () => {
  expect(plot([], 1)).toEqual({ line: '', area: '' });
  expect(plot([{ atMs: 5, value: 1 }], 1).line).toBe('M0 0h0');
});

test('percentiles are by nearest rank', () => {
  expect(percentile([900, 100, 20], 0.5)).toBe(100);
  expect(percentile([900, 100, 20], 0.95)).toBe(900);
  expect(percentile([], 0.5)).toBeUndefined();
});
