import loadEspeak from '@echogarden/espeak-ng-emscripten';

/** Words up to a mark that ends a clause. The marks in "3.50" and "10:30" end none. */
const CLAUSE = /(\S.*?)(?:([,.;:?!])[.?!"'”’)]*(?:\s+|$)|$)/g;
/** eSpeak's separators, and its notes such as "(en)" around a foreign word. */
const MARKUP = /[_|]|\([a-z-]+\)/g;

/** Gives a function from text to IPA, as eSpeak NG's `voice` pronounces it. */
export async function loadPhonemizer(voice: string): Promise<(text: string) => string> {
  const runtime = await loadEspeak();
  const espeak = new runtime.eSpeakNGWorker();
  if (espeak.set_voice(voice) !== 0) throw new Error(`eSpeak NG has no language "${voice}"`);

  function toIpa(words: string): string {
    const { ptr } = espeak.convert_to_phonemes(words, true);
    const bytes = runtime.HEAPU8.subarray(ptr, runtime.HEAPU8.indexOf(0, ptr));
    const ipa = new TextDecoder().decode(bytes);
    runtime._free(ptr);
    return ipa.replaceAll(MARKUP, '').replaceAll(/\s+/g, ' ').trim();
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
