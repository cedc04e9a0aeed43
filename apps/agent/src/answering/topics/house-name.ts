import type { TopicInput } from '@tutti/protocol';
import { isFunctionWord, keywords } from '../language/words.ts';

/** Enough topics to tell by, however many there are. */
const SAMPLED_TOPICS = 200;
const MIN_TOPICS = 4;
const MIN_SHARE = 0.3;

/**
 * The name that runs through a set of topics, such as the product's or the firm's. A rare name
 * outweighs the rest of a short text's vector, so that any two questions with it look alike.
 */
export function findHouseName(topics: readonly TopicInput[]): string | undefined {
  const sampled = topics.slice(0, SAMPLED_TOPICS);
  const counts = new Map<string, number>();
  for (const { sampleQuestions, content } of sampled) {
    const names = [...sampleQuestions, content].join('\n').match(/(?<=\p{Ll},? )\p{Lu}\p{L}+/gu);
    for (const name of new Set(names)) {
      if (!isFunctionWord(name)) counts.set(name, (counts.get(name) ?? 0) + 1);
    }
  }
  const [name, count = 0] = [...counts].toSorted((a, b) => b[1] - a[1])[0] ?? [];
  return count >= Math.max(MIN_TOPICS, MIN_SHARE * sampled.length) ? name : undefined;
}

/** The text with "it" for the name, unless the name is all that the text is about. */
export function withoutHouseName(text: string, name: string | undefined): string {
  if (!name) return text;
  const rest = text.replaceAll(new RegExp(`(?<!\\p{L})${name}(?!\\p{L})`, 'giu'), 'it');
  return rest === text || keywords(rest).size > 0 ? rest : text;
}
