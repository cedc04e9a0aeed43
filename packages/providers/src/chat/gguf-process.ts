import { availableParallelism } from 'node:os';
import {
  ChatMLChatWrapper,
  getLlama,
  LlamaChat,
  LlamaLogLevel,
  resolveChatWrapper,
  type ChatHistoryItem,
  type ChatWrapper,
  type LlamaModel,
} from 'node-llama-cpp';
import { serve } from '../inference/serve.ts';
import type { ChatMessage } from '../interfaces.ts';
import { fitHistory } from './fit-history.ts';
import type { GgufContract } from './gguf.ts';

/** An abort is noticed between batches. */
const BATCH_TOKENS = 128;

serve<GgufContract>(async ({ file, contextTokens, temperature }) => {
  const llama = await getLlama({
    build: 'never',
    skipDownload: true,
    progressLogs: false,
    logLevel: LlamaLogLevel.disabled,
  });
  // The default is at least four, and threads beyond the cores spend their time waiting in a spin.
  llama.maxThreads = Math.max(1, Math.min(llama.cpuMathCores, availableParallelism() - 1));
  const model = await llama.loadModel({ modelPath: file });
  const context = await model.createContext({
    contextSize: Math.min(contextTokens, model.trainContextSize),
    batchSize: BATCH_TOKENS,
    threads: llama.maxThreads,
  });
  // One sequence for all turns: it evaluates only what differs from the last prompt.
  const chat = new LlamaChat({
    contextSequence: context.getSequence(),
    chatWrapper: chatFormat(model),
  });
  await chat.generateResponse(toHistory('', [{ role: 'user', content: 'Hi' }]), { maxTokens: 1 });

  return async ({ instructions, messages, maxTokens }, { signal, emit }) => {
    const replyTokens = Math.min(maxTokens, Math.floor(context.contextSize / 2));
    const fitting = fitHistory(messages, (kept) => {
      const chatHistory = toHistory(instructions, kept);
      const { contextText } = chat.chatWrapper.generateContextState({ chatHistory });
      return contextText.tokenize(model.tokenizer).length + replyTokens < context.contextSize;
    });
    await chat.generateResponse(toHistory(instructions, fitting), {
      maxTokens: replyTokens,
      temperature,
      // A reasoning model would otherwise spend the reply on thoughts that nobody hears.
      budgets: { thoughtTokens: 0 },
      signal,
      onTextChunk: emit,
    });
    return undefined;
  };
});

/** The library's ChatML always adds a start token, which garbles a model that expects none. */
function chatFormat(model: LlamaModel): ChatWrapper {
  const usual = resolveChatWrapper(model);
  const addsStrayToken = usual instanceof ChatMLChatWrapper && !model.tokens.shouldPrependBosToken;
  return addsStrayToken ? resolveChatWrapper(model, { type: 'jinjaTemplate' }) : usual;
}

/** Ends with the empty reply that the model is to write. */
function toHistory(instructions: string, messages: readonly ChatMessage[]): ChatHistoryItem[] {
  return [
    { type: 'system', text: instructions },
    ...messages.map(({ role, content }): ChatHistoryItem =>
      role === 'user' ? { type: 'user', text: content } : { type: 'model', response: [content] },
    ),
    { type: 'model', response: [] },
  ];
}
