import { agentConfig } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { draftOf } from './draft.ts';
import { changesBetween, isSame, mergeDrafts } from './merge.ts';

const base = draftOf(
  agentConfig.parse({ name: 'Ada', nudge: { afterSeconds: 9, text: 'Hello?' } }),
);

test('keeps what only one side changed, down to the parts of a group', () => {
  const { merged, conflicts } = mergeDrafts({
    base,
    mine: { ...base, greeting: 'Hi', timeouts: { ...base.timeouts, sttMs: 500 } },
    theirs: { ...base, name: 'Bea', timeouts: { ...base.timeouts, llmMs: 900 } },
  });
  expect(conflicts).toEqual([]);
  expect(merged).toEqual({
    ...base,
    name: 'Bea',
    greeting: 'Hi',
    timeouts: { sttMs: 500, llmMs: 900, ttsMs: base.timeouts.ttsMs },
  });
});

test('finds no conflict in the same change made twice', () => {
  const changed = () => ({ ...base, vocabulary: ['Tutti'] });
  expect(mergeDrafts({ base, mine: changed(), theirs: changed() })).toEqual({
    merged: changed(),
    conflicts: [],
  });
});

test('reports what both changed, and settles each field as chosen', () => {
  const versions = {
    base,
    mine: { ...base, name: 'Mine', vocabulary: ['a'] },
    theirs: { ...base, name: 'Theirs', vocabulary: ['b'] },
  };
  expect(mergeDrafts(versions).conflicts).toEqual([
    { path: 'name', mine: 'Mine', theirs: 'Theirs' },
    { path: 'vocabulary', mine: ['a'], theirs: ['b'] },
  ]);
  expect(mergeDrafts(versions, { vocabulary: 'theirs' }).merged).toMatchObject({
    name: 'Mine',
    vocabulary: ['b'],
  });
});

test('asks when one side edits a group that the other turned off', () => {
  const nudge = { afterSeconds: 9, text: 'Still there?' };
  const { conflicts } = mergeDrafts({
    base,
    mine: { ...base, nudge },
    theirs: { ...base, nudge: null },
  });
  expect(conflicts).toEqual([{ path: 'nudge', mine: nudge, theirs: null }]);
});

test('compares whatever the order of keys, but not of lists', () => {
  expect(isSame({ a: 1, b: NaN, c: undefined }, { b: NaN, a: 1 })).toBe(true);
  expect(isSame([1, 2], [2, 1])).toBe(false);
  expect(isSame([1], [1, 2])).toBe(false);
});

test('lists the fields that a version changed', () => {
  const after = { ...base, greeting: 'Hi', nudge: { afterSeconds: 5, text: 'Hello?' } };
  expect(changesBetween(base, after)).toEqual([
    { path: 'greeting', before: null, after: 'Hi' },
    { path: 'nudge.afterSeconds', before: 9, after: 5 },
  ]);
});
