import type { LanguageModel, Opened, RemoteOptions, ToolCall } from '../interfaces.ts';
import { ProviderError } from '../provider-error.ts';
import {
  anthropicMessages,
  chatCompletions,
  xaiResponses,
  type Address,
  type Dialect,
} from './dialects.ts';
import { shownName } from './shown-name.ts';
import type { SdkChat } from './sdk-chat.ts';

type RemoteLlmOptions = RemoteOptions & { model: string };

export function openRemoteLlm(options: RemoteLlmOptions): Opened<LanguageModel> {
  const closing = new AbortController();
  // The SDK is slow to load, so only those who use it pay, and before the first question.
  const loading = load(options);
  // Each request fails with the same error.
  loading.catch(() => {});
  return {
    name: shownName(options.model),
    async *stream(request): AsyncGenerator<string | ToolCall> {
      const chat = await loading;
      yield* chat.stream({ ...request, signal: AbortSignal.any([request.signal, closing.signal]) });
    },
    close: () => closing.abort(new ProviderError('final', `${options.connection.name} is closed.`)),
  };
}

async function load(options: RemoteLlmOptions): Promise<SdkChat> {
  const [dialect, { SdkChat }] = await Promise.all([dialectOf(options), import('./sdk-chat.ts')]);
  return new SdkChat(dialect, {
    subject: `The language model of ${options.connection.name}`,
    key: "the connection's key",
    model: "the model's name",
    url: "the connection's URL",
  });
}

function dialectOf({ connection, outbound, model }: RemoteLlmOptions): Promise<Dialect> {
  const { provider, name, url, key } = connection;
  const at = (usualUrl: string): Address => ({
    url: url ?? usualUrl,
    model,
    key,
    fetch: outbound.fetch,
  });
  switch (provider) {
    case 'openai':
      return chatCompletions(at('https://api.openai.com/v1'), 'max_completion_tokens');
    case 'openai-compatible':
      if (!url) throw new ProviderError('final', `${name} has no URL.`);
      return chatCompletions(at(url), 'max_tokens');
    case 'anthropic':
      return anthropicMessages(at('https://api.anthropic.com/v1'));
    case 'xai':
      return xaiResponses(at('https://api.x.ai/v1'));
    default:
      throw new ProviderError('final', `${name} has no language models.`);
  }
}
