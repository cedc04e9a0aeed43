import { expect, test } from 'vitest';
import { alice, bob, questionOf } from '../testing/calls.ts';
import { ownWords } from './own-words.ts';

const question = questionOf('When?', { people: [alice, bob] });

async function* inPieces(text: string, size: number): AsyncGenerator<string> {
  for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
}

test.for<[string, string]>([
  ['Nova: On Friday.', 'On Friday.'],
  ['<think>Alice: hm.\nSo.</think>\n\n**Nova:** On Friday.', 'On Friday.'],
  ['<think>It never ends', ''],
  ['On Friday.\nBob Stone: "Great."', 'On Friday.'],
  ['On Friday. Alice: "Thanks."\nNova: Welcome.', 'On Friday.'],
  ['On Friday\n[Alice left]', 'On Friday'],
  ['Alice: "When?"', ''],
  ['Alice: it is on Friday.', 'Alice, it is on Friday.'],
  ['Alice, Bob Stone said: Friday. No', 'Alice, Bob Stone said: Friday. No'],
  ['November 3.5 is not a date. Alice knows.', 'November 3.5 is not a date. Alice knows.'],
])('%j, however it is cut up', async ([written, spoken]) => {
  for (const size of [1, 2, 3, 7, 1000]) {
    const pieces = await Array.fromAsync(ownWords(inPieces(written, size), question));
    expect(pieces.join('').trimEnd()).toBe(spoken);
  }
});

test('passes text on before the stream ends', async () => {
  const words = ownWords(inPieces('On Friday', 2), question);
  expect((await words.next()).value).toBe('On');
});
