import { randomInt } from 'node:crypto';
import type { Question } from '@tutti/conversation';
import type { Embedder, Providers } from '@tutti/providers';
import { withDeadline, type Logger } from '@tutti/service';
import type { Answerer, Tools } from './answerer.ts';
import { heardIn, type Role } from './character/role.ts';
import { stockLines } from './character/stock-lines.ts';
import type { Inquiry } from './inquiry.ts';
import { readIntent } from './language/intent.ts';
import { CallMemory } from './recall/call-memory.ts';
import { replyWithModel, replyWithoutModel } from './reply.ts';
import { Knowledge, type KnowledgeSource } from './topics/knowledge.ts';
import { TopicIndex } from './topics/topic-index.ts';

export interface AnswerersOptions {
  db: KnowledgeSource;
  providers: Pick<Providers, 'embedder' | 'llm'>;
  log: Logger;
}

/** An embedder that is restarting keeps its jobs waiting, and a reply cannot. */
const EMBED_TIMEOUT_MS = 1500;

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
    return {
      answer: (question, tools, signal) => this.#answer(knowledge, role, question, tools, signal),
    };
  }

  /** What this agent says as an understudy, on taking over from an actor. */
  async steppingInLine(agentId: string): Promise<string> {
    // A group that has lost its actor needs a line even if the topics cannot be read.
    const knowledge = await this.#knowledgeOf(agentId).catch(() => undefined);
    const lines = stockLines(knowledge?.topics ?? new TopicIndex(), 'steppingIn');
    return lines[randomInt(lines.length)] ?? '';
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

  async *#answer(
    { instructions, topics }: Knowledge,
    role: Role | undefined,
    question: Question,
    tools: Tools,
    signal: AbortSignal,
  ): AsyncGenerator<string> {
    const part = role?.part;
    // Not even in private, where a silenced agent would: the character is the actor's for now.
    if (part?.standing === 'waiting') return;
    const { providers, log } = this.#options;
    /** A reply goes on without a source that fails. */
    async function orNone<T>(source: string, work: Promise<T[]>): Promise<T[]> {
      try {
        return await work;
      } catch (error) {
        signal.throwIfAborted();
        log.warn({ err: error, source }, 'answering without a source that failed');
        return [];
      }
    }
    const late = (): Error => new Error('The embedding model did not answer in time.');
    const embedder: Embedder = {
      embed: (texts) =>
        orNone('embedder', withDeadline(providers.embedder.embed(texts), EMBED_TIMEOUT_MS, late)),
    };
    const readTranscript: Tools['readTranscript'] = async () => {
      const segments = await orNone('transcript', tools.readTranscript());
      return role ? heardIn(role, segments) : segments;
    };

    const memory = new CallMemory(question, { readTranscript }, embedder);
    const intent = readIntent(question.text);
    const inquiry: Inquiry = { question, intent, instructions, part, topics, memory, embedder };
    const { llm } = providers;
    const reply = llm ? replyWithModel(inquiry, llm, signal, log) : replyWithoutModel(inquiry);
    for await (const text of reply) {
      signal.throwIfAborted();
      yield text;
    }
  }
}
