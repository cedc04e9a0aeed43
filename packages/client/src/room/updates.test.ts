import { applyUpdate, viewOf } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { applyBatch } from './updates.ts';

const start = viewOf({ version: 1, room: { name: 'Old' }, participants: [{ id: 'a' }] });
const update = (version: number, change = {}) => ({
  version,
  participants: [],
  leftIds: [],
  ...change,
});

test('a batch gives what its updates give one by one', () => {
  const updates = [
    update(2, { participants: [{ id: 'b' }, { id: 'c' }] }),
    update(3, { leftIds: ['a', 'b'], room: { name: 'New' } }),
    update(4, { participants: [{ id: 'a', muted: true }] }),
  ];
  expect(applyBatch(start, updates)).toEqual({
    view: updates.reduce(applyUpdate, start),
    gap: false,
  });
  expect([...start.participants.keys()]).toEqual(['a']);
});

test('what is known is skipped, and a gap stops it', () => {
  expect(applyBatch(start, [update(1, { leftIds: ['a'] })]).view).toBe(start);
  const { view, gap } = applyBatch(start, [update(2), update(4, { leftIds: ['a'] })]);
  expect([view.version, gap]).toEqual([2, true]);
  expect(view.participants).toBe(start.participants);
});
