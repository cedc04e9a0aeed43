import { agentConfig, topicInput } from '@tutti/protocol';
import type { Embedder, ToolRequest, ToolSpec } from '@tutti/providers';
import type * as z from 'zod';
import type { Toolbox, ToolResult } from '../../tools/toolbox.ts';
import type { AnswererSetup } from '../answerer-setup.ts';
import { TopicIndex } from '../topics/topic-index.ts';
import { capturedLog } from './calls.ts';

/** By default Nova has no model, topics, tools or memory, and searches by keywords. */
export function setupOf(
  changes: Partial<AnswererSetup> = {},
  config: Partial<z.input<typeof agentConfig>> = {},
): AnswererSetup {
  return {
    config: agentConfig.parse({ name: 'Nova', instructions: 'Be kind to gardeners.', ...config }),
    topics: new TopicIndex(),
    embedder: { embed: () => Promise.resolve([]) },
    llm: undefined,
    toolbox: new ScriptedToolbox([]),
    role: () => undefined,
    recollectionOf: () => Promise.resolve({ facts: {}, earlier: [] }),
    trace: () => {},
    log: capturedLog().log,
    ...changes,
  };
}

export async function indexOf(
  topics: readonly z.input<typeof topicInput>[],
  embedder?: Embedder,
): Promise<TopicIndex> {
  const index = await TopicIndex.build(topics.map((topic) => topicInput.parse(topic)));
  if (embedder) await index.embed(embedder);
  return index;
}

/** Offers the named tools to everyone, and notes each run. */
export class ScriptedToolbox implements Toolbox {
  readonly runs: (ToolRequest & { askerId: string })[] = [];
  result = (): ToolResult | Promise<ToolResult> => ({
    outcome: 'succeeded',
    content: `Ticket ${this.runs.length}`,
  });
  readonly #names: readonly string[];

  constructor(names: readonly string[]) {
    this.#names = names;
  }

  offeredTo(): Promise<ToolSpec[]> {
    const parameters = { type: 'object', properties: {} };
    return Promise.resolve(this.#names.map((name) => ({ name, description: name, parameters })));
  }

  run(askerId: string, request: ToolRequest): Promise<ToolResult> {
    this.runs.push({ ...request, askerId });
    return Promise.resolve(this.result());
  }
}
