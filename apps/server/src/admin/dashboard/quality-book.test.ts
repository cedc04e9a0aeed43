import { expect, test } from 'vitest';
import { QualityBook } from './quality-book.ts';

const STEADY = { loss: 0.018, jitterMs: 5, roundTripMs: 40, transport: 'udp' } as const;

test.each([
  [{ jitterMs: 8, roundTripMs: 52 }, false],
  [{ loss: 0.021 }, true],
  [{ roundTripMs: 90 }, true],
  [{ transport: 'tcp' as const }, true],
])('a change of %o is shown: %s', (change, shown) => {
  const book = new QualityBook();
  book.note({ ada: STEADY }, 0);
  expect(book.note({ ada: { ...STEADY, ...change } }, 2000)).toBe(shown);
  expect(book.of('ada')).toEqual(shown ? { ...STEADY, ...change } : STEADY);
});

test('someone who stops reporting has no figures, and someone steady keeps theirs', () => {
  const book = new QualityBook();
  book.note({ ada: STEADY, ben: STEADY }, 0);
  book.note({ ada: STEADY }, 10_000);
  expect(book.expire(20_000)).toBe(true);
  expect([book.of('ada'), book.of('ben')]).toEqual([STEADY, null]);
});
