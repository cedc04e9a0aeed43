import { expect, test } from 'vitest';
import { createTalkDetector, LEVEL_EVERY_MS } from './talk-detector.ts';

/** The times of the hints, for a pattern of loud (#) and quiet (.) tenths of a second. */
function hintsAtMs(pattern: string) {
  const detect = createTalkDetector();
  return pattern
    .split('')
    .flatMap((mark, at) => (detect(mark === '#' ? -20 : -Infinity) ? [at * LEVEL_EVERY_MS] : []));
}

test('a few words give a hint within a second', () => {
  expect(hintsAtMs('##.###.##....')).toEqual([700]);
});

test('coughs and key presses give none', () => {
  expect(hintsAtMs('###...............#...#...#...#...#...#')).toEqual([]);
});

test('someone who goes on talking is told once a minute', () => {
  expect(hintsAtMs('#'.repeat(700))).toEqual([500, 61_100]);
});
