import { plain, wordSet, type Sentence } from './words.ts';

// Just enough English to tell a request from a remark. Punctuation does the work in other languages.

export const FILLERS = wordSet('um umm uh uhh er erm eh ah hm hmm mm mmm');

/** Words that come before a sentence gets going, and so before a name that opens it. */
export const OPENERS = new Set([
  ...FILLERS,
  ...wordSet(`hey hi hello ok okay so and but well right alright now then also oh yeah yes no please sorry
    actually anyway great good cool fine thanks morning first next wait`),
]);

export const QUESTION_WORDS =
  wordSet(`what what's what're who who's whom whose which where where's when when's
  why how how's`);
export const BE = wordSet("is are was were am isn't aren't wasn't weren't");
export const HELPERS =
  wordSet(`do does did can could will would shall should may might must have has had don't
  doesn't didn't can't couldn't won't wouldn't shouldn't haven't hasn't`);
export const SUBJECTS =
  wordSet(`i you we they he she it there this that these those anyone anybody someone
  somebody everyone everybody`);
export const DETERMINERS = wordSet(
  'the a an my your our their his her its some any each every another',
);

const ORDERS =
  wordSet(`tell give show explain describe define list name read say repeat remind recap summarize
  summarise sum find look search check help catch fill bring take make write note add set start play
  translate calculate work suggest recommend walk talk go get put send keep count spell compare let draft
  update introduce continue try book schedule create`);

export function withoutOpeners(sentence: Sentence): Sentence {
  const first = sentence.findIndex((word) => !OPENERS.has(word.text));
  return first < 0 ? [] : sentence.slice(first);
}

export function hasQuestionMark(sentence: Sentence): boolean {
  return /[?？]/.test(sentence.at(-1)?.mark ?? '');
}

/** Whether the words are in the order of a question, whatever the punctuation. */
export function isQuestionShaped(sentence: Sentence): boolean {
  const [first = '', second = ''] = withoutOpeners(sentence).map((word) => word.text);
  // "What I meant was" and "when we launch" begin statements.
  if (QUESTION_WORDS.has(first))
    return first.includes("'") || !SUBJECTS.has(second.split("'")[0] ?? '');
  return (BE.has(first) || HELPERS.has(first)) && (SUBJECTS.has(second) || DETERMINERS.has(second));
}

export function isOrder(sentence: Sentence): boolean {
  const words = withoutOpeners(sentence);
  return (
    ORDERS.has(words[0]?.text ?? '') ||
    /^i(?:'d| would)? (?:like|want|need|wonder|was wondering)\b/.test(plain(words))
  );
}

/** Whether the sentence wants something of whoever it is said to. */
export function isRequest(sentence: Sentence): boolean {
  return hasQuestionMark(sentence) || isQuestionShaped(sentence) || isOrder(sentence);
}
