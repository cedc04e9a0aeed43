import path from 'node:path';
import { OperatorError, type Logger } from '@tutti/service';
import { ModelProcess } from '../inference/model-process.ts';
import type { ChatRequest, LanguageModel, Opened } from '../interfaces.ts';

interface GgufTuning {
  contextTokens: number;
  temperature: number;
}

const TUNING: GgufTuning = {
  // On a CPU, reading more history than this takes longer than anyone waits for an answer.
  contextTokens: 4096,
  // Small models wander as soon as they are allowed a choice.
  temperature: 0,
};

export interface GgufContract {
  options: { file: string } & GgufTuning;
  input: Omit<ChatRequest, 'signal'>;
  output: undefined;
}

/** A local model on llama.cpp. It loads in the background, and requests wait for that. */
export function openGguf(file: string, log: Logger, tuning = TUNING): Opened<LanguageModel> {
  const name = path.basename(file, '.gguf');
  const model = new ModelProcess<GgufContract>({
    name: `The language model ${name}`,
    entry: new URL('./gguf-process.ts', import.meta.url),
    options: { file, ...tuning },
    log,
    maxQueued: 16,
    lowPriority: true,
    // A large model on a small machine can read a full context for minutes.
    hungAfterMs: 300_000,
  });
  model.ready.catch((error: unknown) => {
    if (error instanceof OperatorError) log.error(error.message);
  });

  return {
    name,
    async *stream({ instructions, messages, maxTokens, signal }): AsyncGenerator<string> {
      const reader = new AbortController();
      const pieces = new ReadableStream<string>({
        async start(controller): Promise<void> {
          await model.run(
            { instructions, messages, maxTokens },
            {
              signal: AbortSignal.any([signal, reader.signal]),
              onPiece: (text) => text && controller.enqueue(text),
            },
          );
          controller.close();
        },
        cancel: () => reader.abort(),
      });
      for await (const text of pieces) {
        signal.throwIfAborted();
        yield text;
      }
    },
    close: () => model.close(),
  };
}
