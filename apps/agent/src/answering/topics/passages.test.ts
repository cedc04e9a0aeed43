import { expect, test } from 'vitest';
import { passagesOf } from './passages.ts';

function split(text: string, name = 'Guide.md'): string[][] {
  return [...passagesOf({ name, text })].map((passage) => [passage.name, passage.content]);
}

test('splits by headings and paragraphs, and names a passage for the headings over it', () => {
  const text = `---
title: Guide
---
Welcome aboard.

# Ferry
## Tickets
A single costs four pounds, and a return costs seven.

Children under five travel free on every crossing.

Dogs
----
Bring:

- a lead
- [x] water
# Cafe
Open at nine.`;
  expect(split(text)).toEqual([
    ['Guide', 'Welcome aboard.'],
    ['Ferry: Tickets', 'A single costs four pounds, and a return costs seven.'],
    ['Ferry: Tickets', 'Children under five travel free on every crossing.'],
    ['Ferry: Dogs', 'Bring: a lead. water.'],
    ['Cafe', 'Open at nine.'],
  ]);
});

test.for([
  ['**Bold**, _slanted_ and `a<b`.', 'Bold, slanted and a<b.'],
  ['See [the map](https://example.com/map) ![pin](pin.png)now.', 'See the map now.'],
  ['See [the map][1].\n\n[1]: https://example.com', 'See the map.'],
  ['Fish &amp; chips, 2 \\* 3, snake_case_name.', 'Fish & chips, 2 * 3, snake_case_name.'],
  ['It is ~~five~~ six.', 'It is six.'],
  ['> Mind<br>the <b>gap</b>.', 'Mind the gap.'],
  ['<!-- draft -->\n<div>Shut on Sundays.</div>\n\n```\ncode()\n```', 'Shut on Sundays.'],
  ['| Day | Opens |\n|-|-|\n| Monday | **9** |', 'Day: Monday, Opens: 9.'],
  [`${'>'.repeat(20_000)} Deep.`, 'Deep.'],
])('says markup %# as words', ([markdown = '', words]) => {
  expect(split(markdown)).toEqual([['Guide', words]]);
});

test('takes a text file as it is, with its headings', () => {
  const text =
    'Parking\n=======\n\n    Bay #4 is *free*\n    on Sundays.\n\nPets\n\n- dogs\n- cats';
  expect(split(text, 'notes.txt')).toEqual([
    ['Parking', 'Bay #4 is *free* on Sundays.'],
    ['Pets', 'dogs. cats.'],
  ]);
});

test.for(['The tide turns at six. ', 'word ', 'x'])(
  'cuts a long run of "%s", and loses none',
  (unit) => {
    const text = `${unit.repeat(1200).trim()}!`;
    const contents = split(text).map(([, content = '']) => content);
    expect(Math.max(...contents.map(({ length }) => length))).toBeLessThanOrEqual(500);
    expect(contents.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
  },
);

test('a long table keeps its header, and long code stays unsaid', () => {
  const code = `~~~\n${'code()\n\n'.repeat(500)}~~~`;
  const text = `${code}\n| Stop | Fare |\n|-|-|\n${'| Quay | 4 |\n'.repeat(500)}`;
  const said = split(text).map(([, content]) => content);
  expect(said.join(' ')).toBe('Stop: Quay, Fare: 4. '.repeat(500).trim());
});
