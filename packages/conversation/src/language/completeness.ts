import {
  BE,
  DETERMINERS,
  FILLERS,
  hasQuestionMark,
  HELPERS,
  isOrder,
  isQuestionShaped,
  QUESTION_WORDS,
  withoutOpeners,
} from './grammar.ts';
import { plain, sentencesOf, wordSet, type Sentence } from './words.ts';

/** How an utterance sounds at a pause, from most finished to least. */
export type Ending = 'question' | 'statement' | 'unsure' | 'unfinished';

/** No sentence ends on these. */
const NEVER_LAST = new Set([
  ...FILLERS,
  ...DETERMINERS,
  ...wordSet(`and or but because if than whether although unless while which whose very i i'm i'd i'll i've we're
    we'll we've you're they're it's that's there's what's who's where's how's let's into onto between such`),
]);
/** A sentence can end on these ("what is it for?"), but far more often it goes on. */
const SELDOM_LAST = new Set([
  ...BE,
  ...HELPERS,
  ...QUESTION_WORDS,
  ...wordSet(`to of for with about from at by in on as like without through over under after before during
    against around we they he she be been being so just also really not many much more most other own same
    best first last next new whole main`),
]);
/** Verbs that want an object, unless a question word has already stood in for it. */
const NEEDS_OBJECT =
  wordSet(`tell give show explain describe define list name find get make take put send add set use
  need want know think say invite remove change turn check bring keep store save support speak install run
  mute create ask remind include cost mean see hear understand record handle share connect`);
const OBJECT_QUESTION = /^(?:what|who|whom|which|how (?:much|many))\b/;
/** Whole in themselves, though their last word would suggest otherwise. */
const WHOLE = [
  /(?:^| )what (?:can|do|did|could|should) \w+ do$/,
  / (?:what time|who|where) \w+ (?:is|are|am)$/,
  / (?:what|who|where|when|how \w+) (?:the|our|my|your) (?:\S+ )+(?:is|are|was|were)$/,
];
const SUPERLATIVE = /\b(?:the|our|my|your|their) (?!interest|request|contest|forest)\w{3,}est$/;
/** "How do I claim" has an object still to come, whatever its verb, unless that is one of these. */
const HOW_TO =
  /\bhow (?:do|can|should|would) (?:i|we|you) (?!(?:start|begin|join|leave|know|work|help|pay|register|apply|unmute)$)\w+$/;
const SHORT_ANSWER =
  /^(?:yes|no|yeah|yep|nope|sure|okay|ok|correct|thanks|thank you)(?: please| thanks| thank you)?$/;

/**
 * Judges the last sentence of a transcript, with any name that addresses someone taken out.
 * Whisper closes most fragments with a full stop or a question mark, so the grammar counts for more.
 */
export function endingOf(text: string): Ending {
  const sentence = sentencesOf(text).at(-1);
  const last = sentence?.at(-1);
  if (!sentence || !last || /,|\.\.\.|[…—–-]/.test(last.mark) || NEVER_LAST.has(last.text))
    return 'unfinished';
  if (SHORT_ANSWER.test(plain(sentence))) return 'question';

  const clause = withoutOpeners(lastClause(sentence));
  const asks = isQuestionShaped(clause) || isOrder(clause);
  if (asks && WHOLE.some((pattern) => pattern.test(plain(clause)))) return 'question';
  if (SUPERLATIVE.test(plain(clause))) return 'unfinished';
  if (SELDOM_LAST.has(last.text) || clause.length === 0) return 'unfinished';
  if (asks) return last.mark && hasItsParts(clause) ? 'question' : 'unsure';
  if (hasQuestionMark(sentence) && clause.length > 2) return 'statement';
  return last.mark ? 'statement' : 'unsure';
}

/** In "I forget, when is it?" the question is what follows the comma. */
function lastClause(sentence: Sentence): Sentence {
  const at = sentence.findLastIndex(
    (word, index) => word.mark !== '' && isQuestionShaped(sentence.slice(index + 1)),
  );
  return sentence.slice(at + 1);
}

function hasItsParts(clause: Sentence): boolean {
  const words = clause.map((word) => word.text);
  const said = words.join(' ');
  // "Can you tell me" and "do you know" only introduce what is being asked.
  if (/\b(?:tell|give|show|remind|let) (?:me|us)(?: know)?$/.test(said)) return false;
  if (HOW_TO.test(said)) return false;
  const inner = words.findLastIndex((word) => QUESTION_WORDS.has(word) || word === 'if');
  if (
    NEEDS_OBJECT.has(words.at(-1) ?? '') &&
    !OBJECT_QUESTION.test(words.slice(Math.max(inner, 0)).join(' '))
  ) {
    return false;
  }
  const content = (from: number): number =>
    words.slice(from).filter((word) => !DETERMINERS.has(word)).length;
  // "…know how the room" lacks its verb.
  if (inner > 0) return content(inner + 1) >= 2;
  const helper = words.findIndex((word) => HELPERS.has(word));
  if (helper >= 0) return content(helper + 1) >= (words[0] === 'who' ? 1 : 2);
  const be = words.findIndex((word) => BE.has(word) || /'(?:s|re)$/.test(word));
  if (be >= 0) return content(be + 1) >= (inner === 0 ? 1 : 2);
  // "How many people" has no verb yet, but "who said that" has.
  return words.length >= (words[0] === 'how' || words[0] === 'which' ? 5 : 3);
}
