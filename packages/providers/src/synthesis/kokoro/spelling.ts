// Kokoro was trained on the alphabet of Misaki, its authors' phonemiser. It differs from eSpeak's
// IPA mostly in having one symbol for each diphthong and affricate.
import { loadPhonemizer, type Phonemizer } from '../phonemes.ts';

type Spelling = Partial<Record<string, string>>;

const SHARED: Spelling = { aɪ: 'I', aʊ: 'W', eɪ: 'A', ɔɪ: 'Y', oʊ: 'O', əʊ: 'Q', dʒ: 'ʤ', tʃ: 'ʧ' };
const FOREIGN: Spelling = { ...SHARED, dz: 'ʣ', ts: 'ʦ', ss: 'S' };
const ENGLISH: Spelling = {
  ...SHARED,
  aɪə: 'Iə',
  aɪɚ: 'Iəɹ',
  aʊə: 'Wə',
  əl: 'ᵊl',
  n̩: 'ᵊn',
  ɚ: 'əɹ',
  ɐ: 'ə',
  e: 'A',
  r: 'ɹ',
  x: 'k',
  ç: 'k',
  ɬ: 'l',
  ɾ: 'T',
  ʔ: 't',
};
const BRITISH: Spelling = { ...ENGLISH, eə: 'ɛː', iə: 'ɪə' };
const AMERICAN: Spelling = { ...ENGLISH, ɜː: 'ɜɹ', ɪə: 'iə' };

export async function loadKokoroPhonemizer(language: string): Promise<Phonemizer> {
  if (language !== 'en' && language !== 'en-us') {
    return loadPhonemizer(language, (phoneme) =>
      phoneme.replace(/^[^ː]+/, (short) => FOREIGN[short] ?? short),
    );
  }
  const spelling = language === 'en' ? BRITISH : AMERICAN;
  // Its American English has no mark for length.
  const unused = language === 'en' ? /ʲ|\u0303/g : /ʲ|\u0303|ː/g;
  const phonemize = await loadPhonemizer(language, (phoneme) => {
    const plain = phoneme.replaceAll('ʲ', '');
    return (spelling[plain] ?? plain.replaceAll('o', 'ɔ')).replaceAll(unused, '');
  });
  // eSpeak adds a linking "r" after vowels that here have one already.
  return (text) => phonemize(text).replaceAll('ɹɹ', 'ɹ');
}
