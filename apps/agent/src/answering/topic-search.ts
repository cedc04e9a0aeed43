import type { TopicInput } from '@tutti/protocol';
import type { Embedder } from '@tutti/providers';
import type { AnswererSetup } from './answerer-setup.ts';
import { gist } from './language/intent.ts';
import type { TopicIndex, TopicMatch } from './topics/topic-index.ts';

const MAX_TRACED_MATCHES = 5;

/** One question's look at the topics. It searches at most once, and notes what the reply used. */
export class TopicSearch {
  readonly #topics: TopicIndex;
  readonly #text: string;
  readonly #embedder: Embedder;
  readonly #trace: AnswererSetup['trace'];
  readonly #used = new Set<TopicInput>();
  #searching: Promise<TopicMatch[]> | undefined;
  #found: { matches: TopicMatch[]; durationMs: number } | undefined;
  #reported = false;

  constructor(topics: TopicIndex, text: string, embedder: Embedder, trace: AnswererSetup['trace']) {
    this.#topics = topics;
    this.#text = text;
    this.#embedder = embedder;
    this.#trace = trace;
  }

  /** The related topics, best first. */
  matches(): Promise<TopicMatch[]> {
    return (this.#searching ??= this.#search());
  }

  /** Gives the topic's content, and notes that the reply draws on it. */
  use(topic: TopicInput): string {
    this.#used.add(topic);
    return topic.content;
  }

  /** Traces what was found, once. It does nothing before the topics have been consulted. */
  report(): void {
    if (this.#reported || (!this.#found && this.#used.size === 0)) return;
    this.#reported = true;
    const { matches = [], durationMs = 0 } = this.#found ?? {};
    // A topic whose sample is the very question is used with no search.
    const exact = [...this.#used].filter(
      (topic) => !matches.some((match) => match.topic === topic),
    );
    this.#trace({
      type: 'topics',
      question: this.#text,
      matches: [...exact.map((topic) => ({ topic, score: 1 })), ...matches]
        .slice(0, MAX_TRACED_MATCHES)
        .map(({ topic, score }) => ({ name: topic.name, score, used: this.#used.has(topic) })),
      durationMs,
    });
  }

  async #search(): Promise<TopicMatch[]> {
    const startMs = performance.now();
    const matches = await this.#topics.search(gist(this.#text), this.#embedder);
    this.#found = { matches, durationMs: performance.now() - startMs };
    return matches;
  }
}
