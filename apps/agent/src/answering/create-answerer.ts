import { ToolLedger } from './acting/tool-ledger.ts';
import type { AnswererSetup } from './answerer-setup.ts';
import type { Answerer } from './answerer.ts';
import { openInquiry } from './inquiry.ts';
import { replyWithModel, replyWithoutModel } from './reply.ts';

/** One agent's replies in one call. Whatever else runs tools for that agent should share its `ledger`. */
export function createAnswerer(setup: AnswererSetup, ledger = new ToolLedger()): Answerer {
  return {
    async *answer(question, tools, signal): AsyncGenerator<string> {
      const inquiry = openInquiry(setup, ledger, question, tools, signal);
      // Not even in private, where a silenced agent would: the character is the actor's for now.
      if (inquiry.part?.standing === 'waiting') return;
      const { llm, log } = setup;
      const reply = llm ? replyWithModel(inquiry, llm, signal, log) : replyWithoutModel(inquiry);
      for await (const text of reply) {
        signal.throwIfAborted();
        inquiry.search.report();
        yield text;
      }
      signal.throwIfAborted();
      inquiry.search.report();
      inquiry.tools.finish();
    },
  };
}
