import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ClauseSplitter } from './clauses.ts';
import { readable, speakable } from './speakable.ts';

function split(pieces: string[]) {
  const splitter = new ClauseSplitter();
  return [...pieces.flatMap((piece) => splitter.push(piece)), ...splitter.end()];
}

test.each([
  ['Yes, it costs $3.50. Ask Dr. Lee.', ['Yes,', 'it costs $3.50.', 'Ask Dr. Lee.']],
  [
    'Fine. Bring fruit, e.g. apples, at 9 a.m. sharp.',
    ['Fine.', 'Bring fruit, e.g. apples,', 'at 9 a.m. sharp.'],
  ],
  ['Steps:\n1. Open it.\n2. Ask J. Doe', ['Steps:', '1. Open it.', '2. Ask J. Doe']],
  [
    'The room is open to everyone who has the link and a name.',
    ['The room is open to everyone', 'who has the link and a name.'],
  ],
  ['你好。今天好吗？', ['你好。', '今天好吗？']],
])('%j is cut where a person would breathe', (text, clauses) => {
  expect(split([text])).toEqual(clauses);
  expect(split(Array.from(text))).toEqual(clauses);
});

test('any text gives the same clauses however it arrives, and loses nothing', async () => {
  const piece = fc.constantFrom(
    'a',
    'word',
    'and',
    ' ',
    ' ',
    '\n',
    '.',
    ',',
    '?',
    '3',
    'Dr.',
    '。',
    'x'.repeat(150),
  );
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 80, size: 'max' }), (pieces) => {
      const clauses = split(pieces);
      expect(clauses).toEqual(split([pieces.join('')]));
      expect(clauses.join('').replaceAll(/\s/g, '')).toBe(pieces.join('').replaceAll(/\s/g, ''));
    }),
    { seed: 7, numRuns: 300 },
  );
});

test.each([
  ['It costs $3.50.', 'It costs 3 dollars and 50 cents.'],
  [
    'Only $1, or £0.05, not €1,200 or $2.5 million.',
    'Only 1 dollar, or 5 pence, not 1200 euros or 2 point 5 million dollars.',
  ],
  ['Ask Dr. Lee, e.g. at 9:05.', 'Ask Doctor Lee, for example, at 9 oh 5.'],
  ['- **Very** _good_ 🎉👍🏽, see [the docs](https://example.com/a)!', 'Very good, see the docs!'],
  [
    '## Run `npm start` & go to https://example.com/join.',
    'Run npm start and go to example dot com.',
  ],
  ['Up 12% in 3–4 weeks.', 'Up 12 percent in 3 to 4 weeks.'],
])('%j is spoken as a person would say it', (text, spoken) => {
  expect(speakable(readable(text), 'en')).toBe(spoken);
});

test('English readings are kept out of other languages', () => {
  expect(speakable('Das sind 12% für Dr. Lee.', 'de')).toBe('Das sind 12% für Dr. Lee.');
});
