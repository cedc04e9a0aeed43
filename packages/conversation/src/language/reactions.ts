import { FILLERS, isQuestionShaped } from './grammar.ts';
import { plain, wordSet, wordsOf } from './words.ts';

const HUM = /^(?:[mh-]+|[aeiou]h?-?(?:huh|hum|hm+|ha)|a?hem|[aou]+h*|huh|ha(?:-?ha)*|ugh)$/;
const ASSENT =
  wordSet(`yeah yes yep yup ya yah ok okay right sure true cool nice great good fine wow oh really
  exactly indeed absolutely totally interesting alright gotcha thanks`);
const ASSENT_PHRASES =
  /\b(?:i see|got it|all right|of course|thank you|go on|(?:that )?makes sense|that's (?:right|true|good|great)|fair enough|sounds good)\b/g;

const STOP =
  /^(?:(?:ok|okay|no|oh|hey|please|just|right|alright|thanks|thank you|sorry|now|there|a (?:second|moment|minute)) ?|(stop(?: it| talking)?|(?:that's|that is) enough|enough|never ?mind|cancel(?: that)?|(?:be )?quiet|shut up|hush|forget it|wait|hold on|hang on) ?)+$/;
/** A stop is a few words. This also bounds the work of the pattern above. */
const MAX_STOP_WORDS = 8;

const OBJECTIONS = wordSet(
  'no nope not but wait stop sorry excuse actually hold hang what why how who when where wrong',
);

export function isHesitation(text: string): boolean {
  return wordsOf(text).every((word) => FILLERS.has(word.text) || HUM.test(word.text));
}

/** How many of the words do more than show that the speaker is following. */
export function substanceOf(text: string): number {
  const rest = wordsOf(plain(wordsOf(text)).replaceAll(ASSENT_PHRASES, ''));
  return rest.filter((word) => !ASSENT.has(word.text) && !isHesitation(word.text)).length;
}

export function isBackchannel(text: string): boolean {
  return substanceOf(text) === 0;
}

export function isStop(text: string): boolean {
  const words = wordsOf(text);
  if (words.length > MAX_STOP_WORDS) return false;
  const said = plain(words);
  return (
    STOP.test(said) && /stop|enough|mind|cancel|quiet|shut|hush|forget|wait|hold|hang/.test(said)
  );
}

/** Whether a word or two, which may well be a misheard hum or cough, still plainly means "not so fast". */
export function isObjection(text: string): boolean {
  const words = wordsOf(text);
  return words.some((word) => OBJECTIONS.has(word.text)) || isQuestionShaped(words);
}

const MIN_ECHO_WORDS = 3;
const MIN_ECHO_SHARE = 0.75;

/** Whether what was heard is, nearly word for word, a part of what the agent has just said. */
export function repeats(heard: string, spoken: string): boolean {
  const words = wordsOf(heard).map((word) => word.text);
  if (words.length < MIN_ECHO_WORDS) return false;
  const source = ` ${plain(wordsOf(spoken))} `;
  const pairs = words.slice(1).map((word, at) => ` ${words[at]} ${word} `);
  return pairs.filter((pair) => source.includes(pair)).length / pairs.length >= MIN_ECHO_SHARE;
}
