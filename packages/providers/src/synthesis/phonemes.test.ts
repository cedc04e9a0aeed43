import { expect, test } from 'vitest';
import { loadPhonemizer } from './phonemes.ts';

test('keeps the marks between clauses, and not those inside numbers', async () => {
  const phonemize = await loadPhonemizer('en');
  expect(phonemize('Yes, 3.5.\nWhy?')).toBe('jˈɛs, θɹˈiː pɔɪnt fˈaɪv. wˈaɪ?');
});

test('speaks other languages, without notes on foreign words', async () => {
  const phonemize = await loadPhonemizer('de');
  expect(phonemize('Guten Tag, Team!')).toBe('ɡˈuːtən tˈɑːk, tˈiːm!');
});

test('refuses a language that it does not have', async () => {
  await expect(loadPhonemizer('xx')).rejects.toThrow(/"xx"/);
});
