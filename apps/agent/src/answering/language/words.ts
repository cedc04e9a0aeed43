import { stemmer } from 'stemmer';

/** Words that say nothing about a subject. */
const FUNCTION_WORDS = new Set(
  `a about actually after again all also am an and any anybody anyone anything are as at be because
  been before being but by can cannot could did do does doing done each earlier else even ever every
  for from get gets getting go goes going gonna got had has have having he hello her here hers hey hi
  him his how i if in into is it its just kind know let like many may me mean might more much must my
  no not now of oh ok okay on once one only or other our ours over please quite really remind said say
  shall she should so some somebody someone something sort still such tell than that the their them
  then there these they thing things think this those to too uh um up us very want was we well were
  what when where whether which while who whom whose why will with would yeah yes yet you your yours
  anyway basically exactly explain maybe perhaps sorry
  aren couldn didn doesn don hasn haven isn shouldn wasn weren won wouldn`.split(/\s+/),
);

const sentenceSegmenter = new Intl.Segmenter('en', { granularity: 'sentence' });

/** Lower case with no accents or punctuation, which Whisper and typists use as they please. */
export function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replaceAll(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('’', "'")
    .replaceAll(/[^\p{L}\p{N}']+|(?<!\p{L})'|'(?!\p{L})/gu, ' ')
    .replaceAll(/ +/g, ' ')
    .trim();
}

export function isFunctionWord(word: string): boolean {
  return FUNCTION_WORDS.has(word.toLowerCase().replace(/['’].*/, ''));
}

/** The stems of the words that carry a text's subject. */
export function keywords(text: string): Set<string> {
  const words = plain(text)
    .split(' ')
    .filter((word) => word && !isFunctionWord(word));
  return new Set(words.map((word) => stemmer(word.replace(/'s$/, ''))));
}

export function sentences(text: string): string[] {
  const found: string[] = [];
  for (const { segment } of sentenceSegmenter.segment(oneLine(text))) {
    const afterTitle = /\b(Mr|Mrs|Ms|Dr|Prof|St)\.$/.test(found.at(-1) ?? '');
    found.push(afterTitle ? `${found.pop()} ${segment.trim()}` : segment.trim());
  }
  return found;
}

export function oneLine(text: string): string {
  return text.replaceAll(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** Cuts between words where it can. */
export function clip(text: string, maxChars: number): string {
  if (text.length <= maxChars) return text;
  const start = text.slice(0, maxChars).replace(/\s\S{0,30}$/, '');
  return `${start.toWellFormed()}…`;
}

/** "Ann, Bo and Cy", or "Ann, Bo and 7 others" when there are more than `max`. */
export function listNames(names: readonly string[], max: number): string {
  const items =
    names.length > max ? [...names.slice(0, max - 1), `${names.length - max + 1} others`] : names;
  return new Intl.ListFormat('en-GB').format(items);
}
