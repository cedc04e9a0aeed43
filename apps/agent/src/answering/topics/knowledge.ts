import type { Database } from '@tutti/db';
import type { Embedder } from '@tutti/providers';
import { Routine, type Logger } from '@tutti/service';
import { TopicIndex } from './topic-index.ts';

export interface KnowledgeSource {
  agents: Pick<Database['agents'], 'get'>;
  topics: Pick<Database['topics'], 'active' | 'revision'>;
}

const POLL_INTERVAL_MS = 1500;
/** Embedding a large import stops this often to look for a newer one. */
const EMBEDDING_SPELL_MS = 2000;

/** An agent's instructions and topics, kept fresh in the background and read with no wait. */
export class Knowledge implements AsyncDisposable {
  instructions = '';
  topics = new TopicIndex();
  readonly #agentId: string;
  readonly #db: KnowledgeSource;
  readonly #embedder: Embedder;
  #revision: string | undefined;
  #embedded = false;
  #routine: Routine | undefined;

  private constructor(agentId: string, db: KnowledgeSource, embedder: Embedder) {
    this.#agentId = agentId;
    this.#db = db;
    this.#embedder = embedder;
  }

  static async open(
    agentId: string,
    db: KnowledgeSource,
    embedder: Embedder,
    log: Logger,
  ): Promise<Knowledge> {
    const knowledge = new Knowledge(agentId, db, embedder);
    await knowledge.#read();
    await knowledge.#embed().catch((error: unknown) => {
      log.warn({ err: error }, 'topics are matched by keywords until they can be embedded');
    });
    knowledge.#routine = new Routine('topics', POLL_INTERVAL_MS, log, async () => {
      await knowledge.#read();
      await knowledge.#embed();
    });
    return knowledge;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#routine?.[Symbol.asyncDispose]();
  }

  async #read(): Promise<void> {
    this.instructions = (await this.#db.agents.get(this.#agentId)).instructions;
    // Read before the topics, so that an import between the two is seen by the next poll.
    const revision = await this.#db.topics.revision(this.#agentId);
    if (revision === this.#revision) return;
    this.topics = await TopicIndex.build(await this.#db.topics.active(this.#agentId), this.topics);
    this.#revision = revision;
    this.#embedded = false;
  }

  async #embed(): Promise<void> {
    if (this.#embedded) return;
    const spell = AbortSignal.timeout(EMBEDDING_SPELL_MS);
    this.#embedded = await this.topics.embed(this.#embedder, spell);
    if (!this.#embedded) this.#routine?.wake();
  }
}
