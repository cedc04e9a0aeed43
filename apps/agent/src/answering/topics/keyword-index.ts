import type { TopicInput } from '@tutti/protocol';
import { rarity } from '../language/similarity.ts';
import { keywords } from '../language/words.ts';

/** Against 1 for a keyword of the name or the samples. */
const CONTENT_WEIGHT = 0.5;

/** Which topics have which words. A topic is known by the order in which it was added. */
export class KeywordIndex {
  readonly #postings = new Map<string, { inHeadings: number[]; inContent: number[] }>();
  #size = 0;

  add({ name, sampleQuestions, content }: TopicInput): void {
    const inHeadings = keywords([name, ...sampleQuestions].join(' '));
    for (const keyword of inHeadings.union(keywords(content))) {
      const posting = this.#postings.get(keyword) ?? { inHeadings: [], inContent: [] };
      (inHeadings.has(keyword) ? posting.inHeadings : posting.inContent).push(this.#size);
      this.#postings.set(keyword, posting);
    }
    this.#size++;
  }

  has(keyword: string): boolean {
    return this.#postings.has(keyword);
  }

  /** For each topic, the share of the question's keywords that it has, rare ones counting most. */
  coverage(question: string): Float32Array {
    const terms = [...keywords(question)].map((keyword) => {
      const { inHeadings = [], inContent = [] } = this.#postings.get(keyword) ?? {};
      const worth = rarity(inHeadings.length + inContent.length, this.#size);
      return { inHeadings, inContent, worth };
    });
    const total = terms.reduce((sum, { worth }) => sum + worth, 0);
    const coverage = new Float32Array(this.#size);
    const credit = (topics: number[], share: number): void => {
      for (const at of topics) coverage[at] = (coverage[at] ?? 0) + share;
    };
    for (const { inHeadings, inContent, worth } of terms) {
      credit(inHeadings, worth / total);
      credit(inContent, (CONTENT_WEIGHT * worth) / total);
    }
    return coverage;
  }
}
