import loadEspeak from '@echogarden/espeak-ng-emscripten';

/** Words up to a mark that ends a clause. The marks in "3.50" and "10:30" end none. */
const CLAUSE = /(\S.*?)(?:([,.;:?!])[.?!"'”’)]*(?:\s+|$)|$)/g;
/** eSpeak's notes such as "(en)" around a foreign word. */
const NOTE = /\([a-z-]+\)/g;
/** One phoneme, which can be several letters, without the stress mark before it. */
const PHONEME = /[^\s_|ˈˌ]+/g;
const SEPARATOR = /[_|]/g;

export type Phonemizer = (text: string) => string;

/** From text to IPA, as eSpeak NG's `voice` pronounces it. `respell` rewrites each phoneme. */
export async function loadPhonemizer(
  voice: string,
  respell = (phoneme: string): string => phoneme,
): Promise<Phonemizer> {
  const runtime = await loadEspeak();
  const espeak = new runtime.eSpeakNGWorker();
  if (espeak.set_voice(voice) !== 0) throw new Error(`eSpeak NG has no language "${voice}"`);

  function toIpa(words: string): string {
    const { ptr } = espeak.convert_to_phonemes(words, true);
    const bytes = runtime.HEAPU8.subarray(ptr, runtime.HEAPU8.indexOf(0, ptr));
    const ipa = new TextDecoder().decode(bytes);
    runtime._free(ptr);
    const respelt = ipa.replaceAll(NOTE, '').replaceAll(PHONEME, (phoneme) => respell(phoneme));
    return respelt.replaceAll(SEPARATOR, '').replaceAll(/\s+/g, ' ').trim();
  }

  // eSpeak drops punctuation, and the voice needs it for pauses and intonation.
  return (text) => {
    const clauses: string[] = [];
    for (const [, words = '', mark = ''] of text.replaceAll(/\s+/g, ' ').matchAll(CLAUSE)) {
      const ipa = toIpa(words);
      if (ipa) clauses.push(ipa + mark);
    }
    return clauses.join(' ');
  };
}
