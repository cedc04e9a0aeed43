export const DEFAULT_KOKORO_VOICE = 'af_heart';

/** A voice file holds one style of this many floats for each length of text. */
export const STYLE_FLOATS = 256;
export const VOICE_STYLES = 510;

/** By a voice's first letter. Japanese and Chinese voices need phonemisers other than eSpeak. */
const LANGUAGES: Partial<Record<string, string>> = {
  a: 'en-us',
  b: 'en',
  e: 'es',
  f: 'fr',
  h: 'hi',
  i: 'it',
  p: 'pt-br',
};

export const KOKORO_NAMING =
  'A Kokoro voice has a name such as af_heart or bm_george. The Japanese and Chinese ones are not supported.';

/** eSpeak's name for a voice's language, or undefined when `voice` is not one that can be used. */
export function kokoroLanguage(voice: string): string | undefined {
  return /^[a-z][fm]_[a-z\d_]{1,60}$/.test(voice) ? LANGUAGES[voice.charAt(0)] : undefined;
}
