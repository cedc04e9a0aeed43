import { expect, test } from 'vitest';
import { repeatStart } from './repeats.ts';

const AUDIO_MS = 3000;

/** Takes tokens as letter and time, such as "a100 b300", and gives the letters that are kept. */
function kept(script: string): string {
  const tokens = script
    .split(' ')
    .map((token) => ({ id: token.charCodeAt(0), atMs: Number(token.slice(1)), logProb: 0 }));
  const cuts = tokens.map((_, index) => repeatStart(tokens.slice(0, index + 1), AUDIO_MS));
  const end = cuts.find((cut) => cut !== undefined);
  return String.fromCharCode(...tokens.slice(0, end).map(({ id }) => id));
}

test.each([
  ['starting again', 'a300 b600 c900 d1200 a300 b620 c900', 'abcd'],
  ['starting again, with one stray time', 'a300 b600 c900 d1200 a2800 b600 c900', 'abcd'],
  ['one word over and over', 'a300 .3500 a300 .3500 a300', 'a.'],
  ['a loop further on', 'x100 a300 b500 c700 d900 e1100 a300 b500 c700 d900 e1100', 'xabcde'],
  ['an echo of a real repeat', 'a300 .500 a900 .1200 a900 .1200 a900', 'a.a.'],
])('cuts %s', (_, script, expected) => {
  expect(kept(script)).toBe(expected);
});

test.each([
  ['a sentence said twice', 'a300 b600 c900 a1500 b1800 c2100', 'abcabc'],
  ['a word said three times', 'a300 .3500 a900 .3500 a1500 .3500', 'a.a.a.'],
])('keeps %s', (_, script, expected) => {
  expect(kept(script)).toBe(expected);
});
