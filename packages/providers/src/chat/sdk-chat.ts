import { jsonObject } from '@tutti/protocol';
import {
  jsonSchema,
  streamText,
  tool,
  type ModelMessage,
  type ProviderMetadata,
  type ToolSet,
} from 'ai';
import type { ChatRequest, ChatTurn, ToolCall, ToolSpec } from '../interfaces.ts';
import type { Dialect } from './dialects.ts';
import { toProviderError, type Labels } from './failures.ts';

/** Streams replies through the AI SDK. It neither retries nor gives up by itself. */
export class SdkChat {
  readonly #dialect: Dialect;
  readonly #labels: Labels;
  /** Some vendors sign a call, and want the signature back with its result. */
  readonly #signatures = new WeakMap<ToolCall, ProviderMetadata>();

  constructor(dialect: Dialect, labels: Labels) {
    this.#dialect = dialect;
    this.#labels = labels;
  }

  async *stream(request: ChatRequest): AsyncGenerator<string | ToolCall> {
    const { signal, onUsage } = request;
    signal.throwIfAborted();
    const reader = new AbortController();
    const calls: ToolCall[] = [];
    try {
      const { model, requestOptions, instructionOptions } = this.#dialect;
      const { stream } = streamText({
        model,
        instructions: {
          role: 'system',
          content: request.instructions,
          providerOptions: instructionOptions,
        },
        messages: request.messages.flatMap((turn) => this.#toMessages(turn)),
        ...this.#toolSettings(request),
        maxOutputTokens: request.maxTokens,
        providerOptions: requestOptions,
        abortSignal: AbortSignal.any([signal, reader.signal]),
        // The SDK waits seconds before a retry, by when the conversation has moved on.
        maxRetries: 0,
        // Errors arrive in the stream. The default handler would print them, with the request.
        onError: () => {},
      });
      for await (const part of stream) {
        signal.throwIfAborted();
        if (part.type === 'error') throw part.error;
        if (part.type === 'text-delta' && part.text) yield part.text;
        if (part.type === 'tool-call') {
          const input: unknown = part.input;
          const call = { id: part.toolCallId, name: part.toolName, arguments: input };
          if (part.providerMetadata) this.#signatures.set(call, part.providerMetadata);
          calls.push(call);
        }
        if (part.type === 'finish') {
          if (part.rawFinishReason === undefined || part.finishReason === 'error') {
            throw new Error('The reply has no proper end.');
          }
          const { inputTokens, outputTokens = 0 } = part.totalUsage;
          if (inputTokens !== undefined) onUsage?.({ inputTokens, outputTokens });
        }
      }
      signal.throwIfAborted();
    } catch (error) {
      signal.throwIfAborted();
      throw toProviderError(error, this.#labels);
    } finally {
      reader.abort();
    }
    // Only now, so that a reply that breaks off has called nothing and another model can take over.
    yield* calls;
  }

  #toolSettings({ tools = [], messages }: ChatRequest): { tools?: ToolSet; toolChoice?: 'none' } {
    if (tools.length > 0) return { tools: toToolSet(tools) };
    const past = messages.flatMap((turn) => (turn.role === 'tools' ? turn.exchanges : []));
    if (past.length === 0 || !this.#dialect.declaresPastTools) return {};
    const parameters = { type: 'object', properties: {} };
    const specs = past.map(({ call }) => ({
      name: call.name,
      description: 'Used earlier.',
      parameters,
    }));
    return { tools: toToolSet(specs), toolChoice: 'none' };
  }

  #toMessages(turn: ChatTurn): ModelMessage[] {
    if (turn.role !== 'tools') return [turn];
    const { content, exchanges } = turn;
    const calls = exchanges.map(({ call }) => ({
      type: 'tool-call' as const,
      toolCallId: call.id,
      toolName: call.name,
      // A model may write arguments that its own vendor would refuse to read back.
      input: jsonObject.catch({}).parse(call.arguments),
      providerOptions: this.#signatures.get(call),
    }));
    return [
      {
        role: 'assistant',
        content: content.trim() ? [{ type: 'text', text: content }, ...calls] : calls,
      },
      {
        role: 'tool',
        content: exchanges.map(({ call, result }) => ({
          type: 'tool-result',
          toolCallId: call.id,
          toolName: call.name,
          output: { type: 'text', value: result },
        })),
      },
    ];
  }
}

/** With no `execute`, so that the SDK runs nothing. */
function toToolSet(specs: readonly ToolSpec[]): ToolSet {
  return Object.fromEntries(
    specs.map(({ name, description, parameters }) => [
      name,
      tool({ description, inputSchema: jsonSchema(parameters) }),
    ]),
  );
}
