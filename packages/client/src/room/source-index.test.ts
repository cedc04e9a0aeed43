import { expect, test, vi } from 'vitest';
import { SourceIndex } from './source-index.ts';

test('a speaker is found again without going through the room, until their source changes', () => {
  const index = new SourceIndex();
  const room = new Map(
    Array.from({ length: 1000 }, (_, n) => [`p${n}`, { id: `p${n}`, source: n }]),
  );
  expect(index.find(room, 999)?.id).toBe('p999');

  const later = new Map(room).set('p5', { id: 'p5', source: 5000 });
  const scans = vi.spyOn(later, 'values');
  expect(index.find(later, 999)?.id).toBe('p999');
  expect(scans).toHaveBeenCalledTimes(0);
  expect([index.find(later, 5), index.find(later, 5), index.find(later, 5000)?.id]).toEqual([
    undefined,
    undefined,
    'p5',
  ]);
  expect(scans).toHaveBeenCalledTimes(1);
});
