import type { ChatRequest, LanguageModel, ToolCall, ToolRequest } from '@tutti/providers';

/** Gives each request the next of its replies, and fails when they run out. */
export class ScriptedModel implements LanguageModel {
  readonly name = 'scripted';
  readonly requests: ChatRequest[] = [];
  readonly #replies: readonly (string | ToolRequest)[][];

  constructor(...replies: (string | ToolRequest)[][]) {
    this.#replies = replies;
  }

  async *stream(request: ChatRequest): AsyncGenerator<string | ToolCall> {
    const round = this.requests.push(request);
    const reply = this.#replies[round - 1];
    if (!reply) throw new Error('The model is down.');
    yield* reply.map((piece, at) =>
      typeof piece === 'string' ? piece : { ...piece, id: `call-${round}-${at}` },
    );
  }

  /** All the text of one request. */
  prompt(at: number): string {
    const { instructions, messages = [] } = this.requests.at(at) ?? {};
    return [instructions, ...messages.map(({ content }) => content)].join('\n');
  }
}
