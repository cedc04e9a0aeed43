export interface Word {
  /** In lower case, with plain apostrophes. */
  text: string;
  /** The punctuation that follows it, or ''. */
  mark: string;
  /** Where it stands in the original text. */
  start: number;
  end: number;
}

export type Sentence = readonly Word[];

const WORD =
  /([\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:(?:['’-]|(?<=\d)[.,:](?=\d))[\p{L}\p{N}]+)*)([^\p{L}\p{N}]*)/gu;

export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export const TITLES = wordSet('mr mrs ms dr prof st');

export function wordsOf(text: string): Word[] {
  return Array.from(text.matchAll(WORD), ({ 1: word = '', 2: after = '', index: start }) => ({
    text: word.toLowerCase().replaceAll('’', "'"),
    mark: after.replaceAll(/[^,.?!;:…—–\-。，？！]/g, ''),
    start,
    end: start + word.length,
  }));
}

export function sentencesOf(text: string): Sentence[] {
  const sentences: Word[][] = [[]];
  for (const word of wordsOf(text)) {
    sentences.at(-1)?.push(word);
    const closes =
      /[.?!。？！]/.test(word.mark) && !word.mark.includes('...') && !TITLES.has(word.text);
    if (closes) sentences.push([]);
  }
  return sentences.filter((sentence) => sentence.length > 0);
}

export function plain(words: readonly Word[]): string {
  return words.map((word) => word.text).join(' ');
}
