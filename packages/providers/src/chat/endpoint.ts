import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import type { LlmSetting } from '@tutti/service';
import { APICallError, streamText } from 'ai';
import type { LanguageModel } from '../interfaces.ts';

export interface EndpointTimeouts {
  /** Long enough for Ollama to load a model that it had put away. */
  firstTextMs: number;
  betweenTextMs: number;
}

const TIMEOUTS: EndpointTimeouts = { firstTextMs: 30_000, betweenTextMs: 15_000 };

/** A model behind an OpenAI-compatible chat API. */
export function endpointModel(
  { url, model, apiKey }: Extract<LlmSetting, { kind: 'endpoint' }>,
  timeouts = TIMEOUTS,
): LanguageModel {
  const { origin, pathname, searchParams, host, hostname } = new URL(url);
  const provider = createOpenAICompatible({
    name: 'endpoint',
    baseURL: origin + pathname.replace(/(\/chat\/completions)?\/*$/, ''),
    queryParams: Object.fromEntries(searchParams),
    apiKey,
    // OpenAI's newer models refuse the older name, and some other servers know no other.
    transformRequestBody: ({ max_tokens, ...body }: Record<string, unknown>) => ({
      ...body,
      [hostname === 'api.openai.com' ? 'max_completion_tokens' : 'max_tokens']: max_tokens,
    }),
  });

  return {
    // Some servers name a model by its path.
    name: model.split(/[/\\]/).at(-1) || model,
    async *stream({ instructions, messages, maxTokens, signal }): AsyncGenerator<string> {
      signal.throwIfAborted();
      const request = new AbortController();
      const giveUpIn = (ms: number): NodeJS.Timeout => setTimeout(() => request.abort(), ms);
      let timer = giveUpIn(timeouts.firstTextMs);
      try {
        const { stream } = streamText({
          model: provider.chatModel(model),
          instructions,
          messages: [...messages],
          maxOutputTokens: maxTokens,
          abortSignal: AbortSignal.any([signal, request.signal]),
          // The SDK waits seconds before a retry, by when the conversation has moved on.
          maxRetries: 0,
          // Errors arrive in the stream. The default handler would print them, with the request.
          onError: () => {},
        });
        for await (const part of stream) {
          if (part.type === 'error') throw part.error;
          if (part.type !== 'text-delta' || !part.text) continue;
          signal.throwIfAborted();
          // A slow reader is not the server's fault.
          clearTimeout(timer);
          yield part.text;
          timer = giveUpIn(timeouts.betweenTextMs);
        }
        signal.throwIfAborted();
        request.signal.throwIfAborted();
      } catch (error) {
        signal.throwIfAborted();
        throw failure(host, request.signal.aborted ? 'did not answer in time' : describe(error));
      } finally {
        clearTimeout(timer);
        request.abort();
      }
    },
  };
}

/** Has no `cause`: the SDK's errors hold the request, and servers quote it and the key back. */
function failure(host: string, problem: string): Error {
  return new Error(`The language model at ${host} ${problem}.`);
}

function describe(error: unknown): string {
  const status = APICallError.isInstance(error) ? error.statusCode : undefined;
  if (status === 401 || status === 403) {
    return `refused the key (HTTP ${status}). Check TUTTI_LLM_API_KEY`;
  }
  if (status === 404) {
    return 'was not found (HTTP 404). Check TUTTI_LLM_MODEL, and that TUTTI_LLM_URL ends as the provider says, usually in /v1';
  }
  if (status === 402 || status === 429) return `is over its rate limit or quota (HTTP ${status})`;
  if (status && status >= 500) return `failed (HTTP ${status})`;
  if (status && status >= 400) {
    return `rejected the request (HTTP ${status}). Check TUTTI_LLM_MODEL and its context length`;
  }
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if ('code' in cause && typeof cause.code === 'string' && /^[A-Z_]+$/.test(cause.code)) {
      return `${status ? 'dropped the connection' : 'could not be reached'} (${cause.code})`;
    }
  }
  return 'sent an error or something other than a chat stream';
}
