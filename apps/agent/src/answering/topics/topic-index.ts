import { setImmediate } from 'node:timers/promises';
import type { DocumentInput, TopicInput } from '@tutti/protocol';
import type { Embedder } from '@tutti/providers';
import { respellTutti } from '../language/names.ts';
import { similarity } from '../language/similarity.ts';
import { plain } from '../language/words.ts';
import { findHouseName, withoutHouseName } from './house-name.ts';
import { KeywordIndex } from './keyword-index.ts';
import { closeness, meaningOf, wordingOf, type Meaning } from './meaning.ts';
import { passagesOf } from './passages.ts';

export interface TopicMatch {
  /** A passage of a document is a topic with no samples, named for its headings. */
  topic: TopicInput;
  /** From 0 to about 1. */
  score: number;
}

/** Set on the tuning questions of `tutti bench topics`. */
export const TOPIC_SCORE = {
  /** Worth showing to a language model, which can judge for itself. */
  related: 0.22,
  /** Good enough to say when nothing said in the call fits. Nine in ten off-topic questions score less. */
  likely: 0.38,
  /** Good enough to say without looking further. */
  sure: 0.65,
} as const;

/** Enough to tell "part 712" from "part 721". Any more, and a shared word beats a paraphrase. */
export const KEYWORD_SHARE = 0.1;
/** With no vectors to compare, only a topic with nearly all of the keywords is likely. */
const KEYWORD_SHARE_ALONE = 0.5;
/** Comparing every line of a large set would hold up the loop that paces audio. */
const MAX_CANDIDATES = 50;
/** Indexing gives way to audio this often. */
const MAX_BUSY_MS = 4;

interface Entry {
  topic: TopicInput;
  meaning: Meaning | undefined;
}

/** One version of an agent's topics. Keywords work at once, and meaning as vectors are added. */
export class TopicIndex {
  /** What the active verbatim topics say. */
  readonly verbatimTexts: string[] = [];
  readonly #entries: Entry[] = [];
  readonly #bySample = new Map<string, TopicInput>();
  readonly #keywords = new KeywordIndex();
  #houseName: string | undefined;
  /** Entries are embedded in order, and this many have been. */
  #embedded = 0;

  static async build(
    topics: readonly TopicInput[],
    documents: readonly DocumentInput[] = [],
  ): Promise<TopicIndex> {
    const index = new TopicIndex();
    const active = topics.filter((topic) => topic.active);
    const giveWay = courteously();
    index.#houseName = findHouseName(active);
    for (const topic of active) {
      index.#add(topic);
      for (const heading of [topic.name, ...topic.sampleQuestions]) {
        index.#bySample.set(plain(heading), topic);
      }
      if (topic.verbatim) index.verbatimTexts.push(topic.content);
      await giveWay();
    }
    for (const document of documents) {
      for (const passage of passagesOf(document)) {
        index.#add(passage);
        await giveWay();
      }
    }
    return index;
  }

  /** Its topics and passages. */
  get size(): number {
    return this.#entries.length;
  }

  /** Adds missing vectors, topics before passages, until the signal. Tells whether it finished. */
  async embed(embedder: Embedder, signal?: AbortSignal): Promise<boolean> {
    const giveWay = courteously();
    // One at a time, so that a question asked meanwhile waits for one text at most.
    const vectorOf = async (text: string): Promise<Float32Array> => {
      const [vector] = await embedder.embed([withoutHouseName(text, this.#houseName)]);
      if (!vector) throw new Error('The embedder gave no vector');
      return vector;
    };
    for (const entry of this.#entries.slice(this.#embedded)) {
      if (signal?.aborted) return false;
      entry.meaning ??= await meaningOf(wordingOf(entry.topic), vectorOf);
      while (this.#entries[this.#embedded]?.meaning) this.#embedded++;
      // Vectors that are already known come with no wait.
      await giveWay();
    }
    return true;
  }

  /** The topic that has this very question as a sample, or as its name. */
  exact(question: string): TopicInput | undefined {
    return (
      this.#bySample.get(plain(question)) ?? this.#bySample.get(plain(this.#respell(question)))
    );
  }

  /** The related topics and passages, best first. */
  async search(question: string, embedder: Embedder): Promise<TopicMatch[]> {
    const matches = await this.rank(question, embedder, KEYWORD_SHARE);
    return matches.filter(({ score }) => score >= TOPIC_SCORE.related);
  }

  /** The closest, however far off, with `keywordShare` of each score from keywords. */
  async rank(question: string, embedder: Embedder, keywordShare: number): Promise<TopicMatch[]> {
    if (this.size === 0) return [];
    const text = withoutHouseName(this.#respell(question), this.#houseName);
    const [vector] = keywordShare < 1 ? await embedder.embed([text]) : [];
    const coverage = this.#keywords.coverage(text);
    const scoreOf = (at: number, measure: typeof closeness): number => {
      const meaning = this.#entries[at]?.meaning;
      const shared = coverage[at] ?? 0;
      if (!vector || !meaning) return KEYWORD_SHARE_ALONE * shared;
      return (1 - keywordShare) * measure(vector, meaning) + keywordShare * shared;
    };

    const rough = coverage.map((_, at) => scoreOf(at, closenessToCentre));
    const least = rough.toSorted().at(-MAX_CANDIDATES) ?? -Infinity;
    const matches: TopicMatch[] = [];
    for (const [at, { topic }] of this.#entries.entries()) {
      const score = rough[at] ?? 0;
      // Thousands may tie for the last place.
      if (score > least || (score === least && matches.length < MAX_CANDIDATES)) {
        matches.push({ topic, score: scoreOf(at, closeness) });
      }
    }
    return matches.toSorted((a, b) => b.score - a.score);
  }

  #add(topic: TopicInput): void {
    this.#entries.push({ topic, meaning: undefined });
    this.#keywords.add(topic);
  }

  /** "2D" is left alone for an agent that knows nothing of Tutti, or has topics on 2D. */
  #respell(question: string): string {
    const applies = this.#keywords.has('tutti') && !this.#keywords.has('2d');
    return applies ? respellTutti(question) : question;
  }
}

function closenessToCentre(question: Float32Array, { centre }: Meaning): number {
  return similarity(question, centre);
}

/** A function to await often in long work. It lets other events run when they are due a turn. */
function courteously(): () => Promise<void> {
  let sinceMs = performance.now();
  return async () => {
    if (performance.now() - sinceMs < MAX_BUSY_MS) return;
    await setImmediate();
    sinceMs = performance.now();
  };
}
