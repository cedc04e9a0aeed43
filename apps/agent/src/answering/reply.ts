import type { LanguageModel } from '@tutti/providers';
import type { Logger } from '@tutti/service';
import { lineFromTopics } from './character/from-topics.ts';
import type { Inquiry } from './inquiry.ts';
import { lookUp, withoutAnswer } from './look-up.ts';
import { ownWords } from './model/own-words.ts';
import { buildPrompt } from './model/prompt.ts';
import { addressed, lastReply } from './own-replies.ts';
import { smallTalk } from './small-talk.ts';

/** Several times a spoken reply, so that a model that reasons first still gets to its answer. */
const MAX_REPLY_TOKENS = 400;

export async function* replyWithoutModel(inquiry: Inquiry): AsyncGenerator<string, void> {
  const { question, intent, topics, part } = inquiry;
  if (part) {
    const line = await lineFromTopics(inquiry, part);
    if (line) yield line;
    return;
  }
  // An operator's own sample question outranks the built-in replies.
  const exact = intent.kind === 'summons' ? undefined : topics.exact(question.text)?.content;
  const chat = exact ? undefined : smallTalk(intent, question);
  if (chat !== undefined) {
    if (chat) yield chat;
    return;
  }
  const reply = exact ?? (await lookUp(inquiry)) ?? withoutAnswer(inquiry);
  if (reply) yield addressed(reply, question);
}

export async function* replyWithModel(
  inquiry: Inquiry,
  llm: LanguageModel,
  signal: AbortSignal,
  log: Logger,
): AsyncGenerator<string, void> {
  const { question, intent } = inquiry;
  // "Yes" is an answer when the agent has just asked something.
  const idle = intent.kind === 'acknowledgement' && !lastReply(question)?.endsWith('?');
  if (idle || intent.kind === 'summons') return yield* replyWithoutModel(inquiry);

  const prompt = await buildPrompt(inquiry);
  let notice = 'My language model gave no answer.';
  let began = false;
  try {
    const stream = llm.stream({ ...prompt, maxTokens: MAX_REPLY_TOKENS, signal });
    for await (const text of ownWords(stream, question)) {
      began = true;
      yield text;
    }
    if (began) return;
    log.warn({ model: llm.name }, 'the language model wrote no reply of its own');
  } catch (error) {
    signal.throwIfAborted();
    // The message alone: an error's other fields may hold the request.
    const reason = error instanceof Error ? error.message : 'unknown';
    log.warn({ model: llm.name, reason }, 'the language model failed');
    notice = "I can't reach my language model.";
  }
  // A character does not step out of the story to report a fault. The log has it.
  if (inquiry.part) {
    if (!began) yield* replyWithoutModel(inquiry);
    return;
  }
  yield began ? `… ${notice}` : addressed(notice, question);
  const found = smallTalk(intent, question) ?? (await lookUp(inquiry));
  if (found) yield ` ${found}`;
  else if (intent.kind !== 'statement') yield " Without it, I don't know.";
}
