import { agentConfig } from '@tutti/protocol';
import type { Providers } from '@tutti/providers';
import type { Logger } from '@tutti/service';
import type { Answerer } from './answerer.ts';
import { steppingInLine } from './character/index.ts';
import type { Role } from './character/role.ts';
import { createAnswerer } from './create-answerer.ts';
import { Knowledge, type KnowledgeSource } from './topics/knowledge.ts';
import { TopicIndex } from './topics/topic-index.ts';

export interface AnswerersOptions {
  db: KnowledgeSource;
  providers: Pick<Providers, 'embedder' | 'llm'>;
  log: Logger;
}

/** Serves every call of a process. Calls with the same agent share its topics. */
export class Answerers implements AsyncDisposable {
  readonly #options: AnswerersOptions;
  readonly #knowledge = new Map<string, Promise<Knowledge>>();

  constructor(options: AnswerersOptions) {
    this.#options = options;
  }

  /** Only an agent's first call needs the database. */
  async forAgent(agentId: string, role?: Role): Promise<Answerer> {
    const knowledge = await this.#knowledgeOf(agentId);
    const { providers, log } = this.#options;
    return createAnswerer({
      config: { ...agentConfig.parse({ name: 'Agent' }), instructions: knowledge.instructions },
      topics: knowledge.topics,
      embedder: providers.embedder,
      llm: providers.llm,
      toolbox: {
        offeredTo: () => Promise.resolve([]),
        run: () => Promise.resolve({ outcome: 'denied', content: 'There are no tools.' }),
      },
      role: () => role,
      recollectionOf: () => Promise.resolve({ facts: {}, earlier: [] }),
      trace: () => {},
      log,
    });
  }

  /** What this agent says as an understudy, on taking over from an actor. */
  async steppingInLine(agentId: string): Promise<string> {
    // A group that has lost its actor needs a line even if the topics cannot be read.
    const knowledge = await this.#knowledgeOf(agentId).catch(() => undefined);
    return steppingInLine(knowledge?.topics ?? new TopicIndex());
  }

  /** Stops watching for changed topics. */
  async [Symbol.asyncDispose](): Promise<void> {
    for (const opened of await Promise.allSettled(this.#knowledge.values())) {
      if (opened.status === 'fulfilled') await opened.value[Symbol.asyncDispose]();
    }
  }

  #knowledgeOf(agentId: string): Promise<Knowledge> {
    const { db, providers, log } = this.#options;
    let knowledge = this.#knowledge.get(agentId);
    if (!knowledge) {
      knowledge = Knowledge.open(agentId, db, providers.embedder, log.child({ agentId }));
      this.#knowledge.set(agentId, knowledge);
      knowledge.catch(() => this.#knowledge.delete(agentId));
    }
    return knowledge;
  }
}
