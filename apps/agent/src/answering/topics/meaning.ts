import type { TopicInput } from '@tutti/protocol';
import { similarity } from '../language/similarity.ts';
import { clip, oneLine, sentences } from '../language/words.ts';

/** Content mentions many things in passing, so it counts for less than the name and samples. */
const CONTENT_WEIGHT = { nearest: 0.85, centre: 0.7 };
/** One line may resemble a question by its wording alone, which the topic as a whole does not. */
const NEAREST_LINE_SHARE = 0.3;
const MAX_CONTENT_SENTENCES = 8;
/** A question waits for the text that is being embedded, so none is long. */
const MAX_TEXT_CHARS = 600;

/** The texts of a topic that are embedded. */
export interface Wording {
  /** The name and the samples. */
  headings: string[];
  content: string[];
  whole: string;
}

/** Where a topic lies among the embedder's vectors. */
export interface Meaning {
  headings: Float32Array[];
  content: Float32Array[];
  centre: Float32Array;
}

export function wordingOf({ name, sampleQuestions, content }: TopicInput): Wording {
  const short = (text: string): string => clip(text, MAX_TEXT_CHARS);
  return {
    headings: [name, ...sampleQuestions],
    content: sentences(content).slice(0, MAX_CONTENT_SENTENCES).map(short),
    whole: short(oneLine([`${name}.`, ...sampleQuestions, content].join(' '))),
  };
}

/** `vectorOf` is asked for one text at a time. */
export async function meaningOf(
  wording: Wording,
  vectorOf: (text: string) => Promise<Float32Array>,
): Promise<Meaning> {
  const headings: Float32Array[] = [];
  const content: Float32Array[] = [];
  for (const text of wording.headings) headings.push(await vectorOf(text));
  for (const text of wording.content) content.push(await vectorOf(text));
  const whole = await vectorOf(wording.whole);

  const lines = new Float32Array(whole.length);
  for (const vector of headings) addTo(lines, vector, 1);
  for (const vector of content) addTo(lines, vector, CONTENT_WEIGHT.centre);
  const centre = toUnitLength(lines);
  addTo(centre, whole, 1);
  return { headings, content, centre: toUnitLength(centre) };
}

/** From about 0 to 1. */
export function closeness(question: Float32Array, { headings, content, centre }: Meaning): number {
  const nearest = Math.max(
    ...headings.map((vector) => similarity(question, vector)),
    ...content.map((vector) => CONTENT_WEIGHT.nearest * similarity(question, vector)),
  );
  return NEAREST_LINE_SHARE * nearest + (1 - NEAREST_LINE_SHARE) * similarity(question, centre);
}

function addTo(sum: Float32Array, vector: Float32Array, weight: number): void {
  for (let at = 0; at < sum.length; at++) sum[at] = (sum[at] ?? 0) + weight * (vector[at] ?? 0);
}

function toUnitLength(vector: Float32Array): Float32Array {
  const unit = new Float32Array(vector.length);
  addTo(unit, vector, 1 / (Math.sqrt(similarity(vector, vector)) || 1));
  return unit;
}
