import { TITLES, wordSet } from '../language/words.ts';

/**
 * Nothing is heard until the first clause has been synthesised, and the second must be ready by the
 * time that the first has played, so they are short. Later ones sound better whole.
 */
const OPENING_CLAUSES = [
  { minWords: 1, maxWords: 9 },
  { minWords: 3, maxWords: 11 },
];
const LATER_CLAUSE = { minWords: 5, maxWords: 24 };
/** For scripts with no spaces between words, and for runaway tokens. */
const MAX_CLAUSE_CHARS = 240;

const ABBREVIATIONS = new Set([
  ...TITLES,
  ...wordSet('e.g i.e etc vs approx a.m p.m u.s u.k jr sr inc ltd'),
]);
/** A voice can take a breath before these. */
const JOINTS = wordSet(
  'and but or so because which that who when where while if with for from to in on at by',
);

/**
 * Cuts streaming text into clauses to be spoken. It decides only at the end of a word, so the
 * clauses are the same however the text was divided on its way in.
 */
export class ClauseSplitter {
  #unread = '';
  #words: string[] = [];
  #taken = 0;

  push(text: string): string[] {
    this.#unread += text;
    const clauses: string[] = [];
    const nextWord = new RegExp(
      `^(\\s*)(\\S{0,${MAX_CLAUSE_CHARS - 1}}?(?:[。！？，]|\\S(?=\\s))|\\S{${MAX_CLAUSE_CHARS}})`,
      'u',
    );
    for (let match = nextWord.exec(this.#unread); match; match = nextWord.exec(this.#unread)) {
      const [whole, space = '', word = ''] = match;
      this.#unread = this.#unread.slice(whole.length);
      if (space.includes('\n')) clauses.push(...this.#take(this.#words.length));
      this.#words.push(word);
      clauses.push(...this.#take(this.#breakAt()));
    }
    return clauses;
  }

  /** Gives up the words that were waiting for more. Text may still follow. */
  end(): string[] {
    return [...this.push(' '), ...this.#take(this.#words.length)];
  }

  /** How many of the waiting words make a clause, or 0. */
  #breakAt(): number {
    const words = this.#words;
    const { minWords, maxWords } = OPENING_CLAUSES[this.#taken] ?? LATER_CLAUSE;
    const last = (words.at(-1) ?? '').replace(/["'”’)*_`]+$/, '');
    const stem = last.slice(0, -1).toLowerCase().replace(/^\W+/, '');
    const isInitial = /^\p{Lu}\.$/u.test(last);
    const isListNumber = words.length === 1 && /^\d+\.$/.test(last);
    const fullStop = last.endsWith('.') && !ABBREVIATIONS.has(stem) && !isInitial && !isListNumber;
    if (fullStop || /[?!。！？]$/.test(last) || words.join(' ').length >= MAX_CLAUSE_CHARS)
      return words.length;
    if (/[,;:—，]$/.test(last) && words.length >= minWords) return words.length;
    if (words.length < maxWords) return 0;
    const joint = words.findLastIndex((word) => JOINTS.has(word));
    return joint > 2 ? joint : words.length;
  }

  #take(count: number): string[] {
    if (count === 0) return [];
    this.#taken++;
    return [this.#words.splice(0, count).join(' ')];
  }
}
