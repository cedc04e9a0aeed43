import type { Logger } from '@tutti/service';
import type { ModelSettings } from '../install/catalog.ts';
import { installedLlm } from '../install/install-llm.ts';
import type { LanguageModel, Opened } from '../interfaces.ts';
import { openGguf } from './gguf.ts';

/** Gives undefined when none is set up. A model that cannot load says so when it is asked. */
export async function openLanguageModel(
  models: ModelSettings,
  log: Logger,
): Promise<Opened<LanguageModel> | undefined> {
  const { llm } = models;
  if (llm.kind === 'endpoint') {
    // The AI SDK is slow to load, so only those who use it pay.
    const { endpointModel } = await import('./endpoint.ts');
    return { ...endpointModel(llm), close: () => {} };
  }
  const file = llm.kind === 'gguf' ? llm.file : installedLlm(models);
  return file === undefined ? undefined : openGguf(file, log);
}
