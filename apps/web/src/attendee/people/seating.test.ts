import { expect, test } from 'vitest';
import { NO_SEATING, reseat } from './seating.ts';

/** Each step is who is there and who speaks, one letter a person. `a` is looking. */
function tilesAfter(...steps: [present: string, speaking: string][]) {
  return steps
    .reduce(
      (seating, [present, speaking]) =>
        reseat(seating, {
          candidateIds: present.split(''),
          speakingIds: speaking.split(''),
          selfId: 'a',
          seats: 3,
        }),
      NO_SEATING,
    )
    .seatedIds.join('');
}

test('a speaker takes the tile of someone who has not spoken, and no other tile moves', () => {
  expect(tilesAfter(['abcde', 'c'], ['abcde', ''], ['abcde', 'e'])).toBe('aec');
});

test('when all have spoken, the one who has been quiet for longest makes way', () => {
  expect(tilesAfter(['abcde', 'c'], ['abcde', 'b'], ['abcde', 'd'])).toBe('abd');
});

test('more speakers than tiles never add a tile, nor take your own', () => {
  expect(tilesAfter(['abcdef', 'def'])).toBe('aed');
});

test('a tile that is left is filled', () => {
  expect(tilesAfter(['abcd', ''], ['acd', 'b'])).toBe('acd');
});

test('someone who is invited up to a full stage sees their own tile', () => {
  expect(tilesAfter(['bcd', ''], ['bcda', ''])).toBe('bca');
});
