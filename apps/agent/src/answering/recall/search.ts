import type { Embedder } from '@tutti/providers';
import { rarity, similarity } from '../language/similarity.ts';
import { keywords, plain } from '../language/words.ts';
import type { Remark } from './remarks.ts';

export interface Mention {
  remark: Remark;
  /** The question that the remark answers, when it makes no sense without it. */
  prompt: Remark | undefined;
  /** The share of the wanted keywords that it has, rare ones counting most. */
  coverage: number;
}

/** How soon after a question another person's words are taken for its answer. */
const ANSWER_WITHIN_MS = 20_000;
/** Each costs a run of the embedder. */
const MAX_WEIGHED = 3;
const MIN_COVERAGE = 0.3;
/** A remark that lacks some of the question's keywords must be this close in meaning. */
const MIN_SIMILARITY = 0.6;

const NUMBER =
  '\\d|\\b(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\\w+teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|thousand|million|billion|dozen|half)\\b';
const TIME =
  '\\b(?:\\w+days?|days?|tomorrow|tonight|noon|midnight|morning|afternoon|evening|week(?:s|end)?|months?|years?|quarter|hours?|minutes?|january|february|march|april|may|june|july|august|september|october|november|december|spring|summer|autumn|fall|winter|after|before|once|when|soon)\\b';

/** What an answer must hold: "I dread the launch" does not tell when it is. */
const ANSWER_SHAPES = [
  {
    asks: /\b(?:when(?:'s)?|(?:what|which) (?:time|day|date|month|year)|how long)\b/,
    holds: new RegExp(`${NUMBER}|${TIME}`),
  },
  { asks: /\bhow (?:many|much|old|big)\b/, holds: new RegExp(`${NUMBER}|\\b(?:no|none|free)\\b`) },
  { asks: /\bwhere(?:'s)?\b/, holds: /\b(?:in|at|on|to|near|by|under|behind|\w+stairs|\w+side)\b/ },
];

/** The remarks that share keywords with a text: best first, and among equals the latest. */
export function mentions(text: string, remarks: readonly Remark[]): Mention[] {
  const terms = [...keywords(text)].map((keyword) => {
    const count = remarks.filter((remark) => remark.keywords.has(keyword)).length;
    return { keyword, worth: rarity(count, remarks.length) };
  });
  const total = terms.reduce((sum, { worth }) => sum + worth, 0);
  function coverageOf(...parts: Remark[]): number {
    const found = terms.filter(({ keyword }) => parts.some((part) => part.keywords.has(keyword)));
    return found.reduce((sum, { worth }) => sum + worth, 0) / total;
  }

  return remarks
    .map((remark, at): Mention => {
      const coverage = coverageOf(remark);
      const prompt = remarks[at - 1];
      if (coverage > 0 || !prompt || !answers(remark, prompt)) {
        return { remark, prompt: undefined, coverage };
      }
      return { remark, prompt, coverage: coverageOf(prompt) };
    })
    .filter(({ coverage }) => coverage >= MIN_COVERAGE)
    .toReversed()
    .toSorted((a, b) => b.coverage - a.coverage);
}

/** The statement that best answers a question, if any does. */
export async function findFact(
  question: string,
  remarks: readonly Remark[],
  embedder: Embedder,
): Promise<Mention | undefined> {
  const wording = plain(question);
  const shape = ANSWER_SHAPES.find(({ asks }) => asks.test(wording));
  const subject = shape ? wording.replace(shape.asks, '') : wording;
  const wanted = keywords(subject);
  const candidates = mentions(subject, remarks)
    .filter(({ remark }) => !remark.asking && !remark.keywords.isSubsetOf(wanted))
    .filter(({ remark }) => shape?.holds.test(plain(remark.text)) ?? true)
    .slice(0, MAX_WEIGHED);
  const [best] = candidates;
  if (!best || best.coverage === 1) return best;

  const texts = candidates.map(({ remark, prompt }) => `${prompt?.text ?? ''} ${remark.text}`);
  const [asked, ...stated] = await embedder.embed([question, ...texts]);
  return candidates.find((_, at) => similarity(asked, stated[at]) >= MIN_SIMILARITY);
}

function answers(remark: Remark, prompt: Remark): boolean {
  const soon = remark.atMs - prompt.atMs <= ANSWER_WITHIN_MS;
  return soon && prompt.asking && !remark.asking && prompt.who.id !== remark.who.id;
}
