import { expect, test } from 'vitest';
import { scrub } from './scrub.ts';

test.each([
  ['failed for my-own-token', 'failed for [token]'],
  [
    'at https://a.example/show#show_1.person_2.c2lnbmF0dXJl:4',
    'at https://a.example/show#[token]:4',
  ],
  ['cut short: eyJhbGciOiJIUzI1NiJ9.eyJyb2', 'cut short: [token]'],
  ['Bearer abcdefghijklmnopqrstuvwxyz was refused', 'Bearer [token] was refused'],
  ['React error #185 in #root', 'React error #185 in #root'],
])('%s', (text, scrubbed) => {
  expect(scrub(text, 'my-own-token')).toBe(scrubbed);
});
