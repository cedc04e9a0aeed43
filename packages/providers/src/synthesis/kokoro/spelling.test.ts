import { expect, test } from 'vitest';
import { loadKokoroPhonemizer } from './spelling.ts';

test.each([
  ['en-us', 'The judge chose water, right now.', 'ðə ʤˈʌʤ ʧˈOz wˈɔTəɹ, ɹˈIt nˈW.'],
  // The "t" and "sh" of "nutshell" are two phonemes, and must not become a "ch".
  ['en-us', 'Nutshell, little bird, stirring!', 'nˈʌtʃɛl, lˈɪTᵊl bˈɜɹd, stˈɜɹɪŋ!'],
  ['en', 'Hello, water, bird.', 'həlˈQ, wˈɔːtə, bˈɜːd.'],
  ['it', 'Ciao, pizza.', 'ʧˈao, pˈiʦːa.'],
])('spells %s "%s" in the alphabet of the model', async (language, text, phonemes) => {
  expect((await loadKokoroPhonemizer(language))(text)).toBe(phonemes);
});
