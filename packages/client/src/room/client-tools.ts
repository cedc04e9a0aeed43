import { LIMITS, type ClientToolAnswer, type ClientToolRequest } from '@tutti/protocol';
import type { RoomSignalling } from '../connection/room-signalling.ts';

/** What it returns is told to the agent, as JSON unless it is a string. So is an error's message. */
export type ToolHandler = (args: Record<string, unknown>, request: ClientToolRequest) => unknown;

/** The tools that an agent can run in this client, in answer to this person's own questions. */
export class ClientTools {
  readonly #handlers = new Map<string, ToolHandler>();

  constructor(signalling: RoomSignalling) {
    signalling.on('tool:request', (request) => {
      this.#answer(request)
        .then((answer) => signalling.request('tool:result', answer))
        // The socket is gone, which the agent sees for itself.
        .catch(() => undefined);
    });
  }

  /** Replaces any handler of that name. Returns a function that removes this one. */
  register(name: string, handler: ToolHandler): () => void {
    this.#handlers.set(name, handler);
    return () => {
      if (this.#handlers.get(name) === handler) this.#handlers.delete(name);
    };
  }

  async #answer(request: ClientToolRequest): Promise<ClientToolAnswer> {
    const { id, tool } = request;
    try {
      const handler = this.#handlers.get(tool);
      if (!handler) throw new Error(`This person's app does not have the tool ${tool}.`);
      const result = (await handler(request.arguments, request)) ?? '';
      const content = typeof result === 'string' ? result : JSON.stringify(result);
      return { id, ok: true, content: fitted(content) };
    } catch (error) {
      return { id, ok: false, content: fitted(String(error).replace(/^Error: /, '')) };
    }
  }
}

/** JSON spends six bytes on each of these, which could take an answer past a message's limit. */
const COSTLY = /[^\P{Cc}\t\n\r]|\p{Cs}/gu;

function fitted(content: string): string {
  const most = LIMITS.toolResultChars;
  return (content.length > most ? `${content.slice(0, most - 1)}…` : content).replace(COSTLY, ' ');
}
