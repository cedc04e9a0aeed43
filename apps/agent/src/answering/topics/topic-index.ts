import { setImmediate } from 'node:timers/promises';
import type { Embedder } from '@tutti/providers';
import type { TopicInput } from '@tutti/protocol';
import { respellTutti } from '../language/names.ts';
import { rarity, similarity } from '../language/similarity.ts';
import { keywords, plain, sentences } from '../language/words.ts';
import { findHouseName, withoutHouseName } from './house-name.ts';

export interface TopicMatch {
  topic: TopicInput;
  /** From 0 to about 1. */
  score: number;
}

/** Set on the tuning questions in `testing/labelled-questions.ts`. */
export const TOPIC_SCORE = {
  /** Worth showing to a language model, which can judge for itself. */
  related: 0.25,
  /** Good enough to say when nothing said in the call fits. */
  likely: 0.46,
  /** Good enough to say without looking further. */
  sure: 0.7,
} as const;

/** Content mentions many things in passing, so it counts for less than the name and samples. */
const CONTENT_WEIGHT = { meaning: 0.85, keyword: 0.5 };
const KEYWORD_SHARE = 0.3;
/** With no vectors to compare, only a topic with nearly all of the keywords is likely. */
const KEYWORD_SHARE_ALONE = 0.6;
const MAX_CONTENT_SENTENCES = 6;
/** Comparing every vector of a large set would hold up the loop that paces audio. */
const MAX_COMPARED_TOPICS = 400;
/** Indexing gives way to audio after this many topics, which take a few milliseconds. */
const TOPICS_PER_TICK = 25;

interface Passage {
  text: string;
  weight: number;
  vector: Float32Array | undefined;
}

interface Entry {
  topic: TopicInput;
  passages: Passage[];
}

/** One version of an agent's topics. Keywords work at once, and meaning as vectors are added. */
export class TopicIndex {
  readonly #entries: Entry[] = [];
  readonly #bySample = new Map<string, TopicInput>();
  /** The weight that each keyword has in each topic. */
  readonly #byKeyword = new Map<string, Map<Entry, number>>();

  #houseName: string | undefined;

  /** Texts that an earlier version has embedded keep their vectors. */
  static async build(topics: readonly TopicInput[], earlier?: TopicIndex): Promise<TopicIndex> {
    const vectors = new Map<string, Float32Array | undefined>();
    for (const { passages } of earlier ? earlier.#entries : []) {
      for (const { text, vector } of passages) vectors.set(text, vector);
    }
    const index = new TopicIndex();
    index.#houseName = findHouseName(topics);
    for (const [at, topic] of topics.entries()) {
      if (at % TOPICS_PER_TICK === 0) await setImmediate();
      index.#add(topic, vectors);
    }
    return index;
  }

  /** Adds missing vectors, names and samples first, until the signal. Tells whether it finished. */
  async embed(embedder: Embedder, signal?: AbortSignal): Promise<boolean> {
    const missing = this.#entries
      .flatMap(({ passages }) => passages.filter(({ vector }) => !vector))
      .toSorted((a, b) => b.weight - a.weight);
    // One at a time, so that a question asked meanwhile waits for one text at most.
    for (const passage of missing) {
      if (signal?.aborted) return false;
      [passage.vector] = await embedder.embed([passage.text]);
    }
    return true;
  }

  /** The topic that has this very question as a sample, or as its name. */
  exact(question: string): TopicInput | undefined {
    return (
      this.#bySample.get(plain(question)) ?? this.#bySample.get(plain(this.#respell(question)))
    );
  }

  /** The related topics, best first. */
  async search(question: string, embedder: Embedder): Promise<TopicMatch[]> {
    if (this.#entries.length === 0) return [];
    const text = withoutHouseName(this.#respell(question), this.#houseName);
    const [vector] = await embedder.embed([text]);
    const coverage = this.#coverage(text);
    return this.#candidates(coverage, vector)
      .map((entry) => ({ topic: entry.topic, score: score(entry, coverage.get(entry), vector) }))
      .filter((match) => match.score >= TOPIC_SCORE.related)
      .toSorted((a, b) => b.score - a.score);
  }

  /** In a large set, a first pass looks only at keywords and at each topic's first sample. */
  #candidates(coverage: Map<Entry, number>, vector: Float32Array | undefined): Entry[] {
    if (this.#entries.length <= MAX_COMPARED_TOPICS) return this.#entries;
    return this.#entries
      .map((entry) => ({
        entry,
        rough: (coverage.get(entry) ?? 0) + similarity(vector, entry.passages[1]?.vector),
      }))
      .toSorted((a, b) => b.rough - a.rough)
      .slice(0, MAX_COMPARED_TOPICS)
      .map(({ entry }) => entry);
  }

  /** The share of the question's keywords that each topic has, rare ones counting most. */
  #coverage(question: string): Map<Entry, number> {
    const terms = [...keywords(question)].map((keyword) => {
      const weights = this.#byKeyword.get(keyword) ?? new Map<Entry, number>();
      return { weights, worth: rarity(weights.size, this.#entries.length) };
    });
    const total = terms.reduce((sum, { worth }) => sum + worth, 0);
    const coverage = new Map<Entry, number>();
    for (const { weights, worth } of terms) {
      for (const [entry, weight] of weights) {
        coverage.set(entry, (coverage.get(entry) ?? 0) + (weight * worth) / total);
      }
    }
    return coverage;
  }

  #add(topic: TopicInput, vectors: ReadonlyMap<string, Float32Array | undefined>): void {
    const passage = (written: string, weight: number): Passage => {
      const text = withoutHouseName(written, this.#houseName);
      return { text, weight, vector: vectors.get(text) };
    };
    const headings = [topic.name, ...topic.sampleQuestions];
    const content = sentences(topic.content).slice(0, MAX_CONTENT_SENTENCES);
    const entry = {
      topic,
      passages: [
        ...headings.map((text) => passage(text, 1)),
        ...content.map((text) => passage(text, CONTENT_WEIGHT.meaning)),
      ],
    };
    this.#entries.push(entry);
    for (const heading of headings) this.#bySample.set(plain(heading), topic);
    this.#addKeywords(entry, topic.content, CONTENT_WEIGHT.keyword);
    this.#addKeywords(entry, headings.join(' '), 1);
  }

  #addKeywords(entry: Entry, text: string, weight: number): void {
    for (const keyword of keywords(text)) {
      const weights = this.#byKeyword.get(keyword) ?? new Map<Entry, number>();
      this.#byKeyword.set(keyword, weights.set(entry, weight));
    }
  }

  /** "2D" is left alone for an agent that knows nothing of Tutti, or has topics on 2D. */
  #respell(question: string): string {
    const applies = this.#byKeyword.has('tutti') && !this.#byKeyword.has('2d');
    return applies ? respellTutti(question) : question;
  }
}

function score({ passages }: Entry, coverage = 0, question: Float32Array | undefined): number {
  if (!question || !passages[0]?.vector) return KEYWORD_SHARE_ALONE * coverage;
  const meaning = Math.max(
    ...passages.map(({ vector, weight }) => weight * similarity(question, vector)),
  );
  return (1 - KEYWORD_SHARE) * meaning + KEYWORD_SHARE * coverage;
}
