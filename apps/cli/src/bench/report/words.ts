import { distance } from 'fastest-levenshtein';
import type { Tally } from './statistics.ts';

const SPELLINGS = new Map(
  Object.entries({
    mr: 'mister',
    mrs: 'missus',
    dr: 'doctor',
    st: 'saint',
    ok: 'okay',
    alright: 'all right',
  }),
);
const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = [
  [1_000_000, 'million'],
  [1000, 'thousand'],
  [100, 'hundred'],
] as const;

/** The words of a text, however it was written. References and transcripts all go through this. */
export function wordsOf(text: string): string[] {
  const plain = text
    .toLowerCase()
    .normalize('NFKD')
    .replaceAll(/['’\p{M}]|(?<=\d),(?=\d{3})/gu, '');
  return (plain.match(/[\p{L}\d]+/gu) ?? []).flatMap((word) =>
    /^\d{1,9}$/.test(word) ? spell(Number(word)) : (SPELLINGS.get(word) ?? word).split(' '),
  );
}

function spell(number: number): string[] {
  const spellRest = (rest: number): string[] => (rest ? spell(rest) : []);
  for (const [size, name] of SCALES) {
    if (number >= size)
      return [...spell(Math.floor(number / size)), name, ...spellRest(number % size)];
  }
  if (number < 20) return SMALL.slice(number, number + 1);
  return [TENS[Math.floor(number / 10) - 2] ?? '', ...spellRest(number % 10)];
}

/** Substitutions, deletions and insertions, out of the reference's words. */
export function wordErrors(reference: string, transcript: string): Tally {
  // The library compares characters, so each distinct word becomes one.
  const symbols = new Map<string, string>();
  function symbolOf(word: string): string {
    const symbol = symbols.get(word) ?? String.fromCharCode(symbols.size);
    symbols.set(word, symbol);
    return symbol;
  }
  const encode = (text: string): string => wordsOf(text).map(symbolOf).join('');
  const said = encode(reference);
  return { count: distance(said, encode(transcript)), of: said.length };
}
