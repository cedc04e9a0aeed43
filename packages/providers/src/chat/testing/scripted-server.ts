import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import * as z from 'zod';
import type { TokenCount, ToolCall, ToolRequest, ToolSpec } from '../../interfaces.ts';
import { startLoopbackServer, type LoopbackServer } from '../../testing/loopback-server.ts';

/** A request, in the same terms whatever the vendor. */
export interface Chat {
  model: string;
  /** A tool's result has the role `tool`. A turn that only calls tools has no content. */
  messages: { role: string; content: string }[];
  max_tokens?: number;
  /** Those that the model may call. */
  tools: ToolSpec[];
  /** The calls of earlier rounds, oldest first, each with the result that was sent for it. */
  toolResults: (ToolCall & { content: string })[];
}

export interface RecordedChat extends Chat {
  /** As it was sent. */
  body: unknown;
  authorization: string | undefined;
  /** Whether the client hung up before the reply ended. */
  abandoned: boolean;
  /** What the reply said that it used: a token for each word read and each piece written. */
  usage: TokenCount;
}

/** Text, or a call of a tool. Arguments that are a string are sent as they are, JSON or not. */
export type ChatPiece = string | ToolRequest;
/** Text to stream word by word, one call, pieces to stream as they come, or an HTTP error. */
export type ChatReply =
  ChatPiece | Iterable<ChatPiece> | AsyncIterable<ChatPiece> | { status: number; message: string };
export type ChatScript = (request: RecordedChat) => ChatReply;

export interface ChatServer extends LoopbackServer {
  /** The value for TUTTI_LLM_URL, or for a connection's URL. */
  url: string;
  requests: RecordedChat[];
  /** May be replaced between requests. A reply that throws drops the connection. */
  reply: ChatScript;
}

/** The events of one streamed reply. */
export interface ReplyWriter {
  text(text: string): void;
  /** Its arguments come in several fragments of JSON. */
  call(id: string, name: string, fragments: string[]): void;
  end(usage: TokenCount): void;
}

/** One vendor's protocol. */
export interface Wire {
  path: string;
  keyHeader: string;
  /** It throws at what the vendor would refuse. */
  read(body: unknown, request: IncomingMessage): Chat;
  begin(chat: RecordedChat, send: (data: object | string, event?: string) => void): ReplyWriter;
  error(status: number, message: string): object;
}

export async function startScriptedServer(wire: Wire, reply: ChatScript): Promise<ChatServer> {
  const server = await startLoopbackServer((request, response) => {
    answer(request, response).catch(() => response.destroy());
  });
  const chatServer: ChatServer = { ...server, url: `${server.url}/v1`, requests: [], reply };
  let calls = 0;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    function refuse(status: number, message: string): void {
      response.writeHead(status, { 'content-type': 'application/json' });
      response.end(JSON.stringify(wire.error(status, message)));
    }
    if (request.method !== 'POST' || request.url !== `/v1${wire.path}`) {
      return refuse(404, 'Unknown request URL.');
    }
    let chat: RecordedChat;
    try {
      chat = record(wire, await json(request), request);
    } catch (error) {
      return refuse(400, error instanceof z.ZodError ? z.prettifyError(error) : String(error));
    }
    chatServer.requests.push(chat);
    response.on('close', () => (chat.abandoned = !response.writableEnded));

    const scripted = chatServer.reply(chat);
    if (typeof scripted !== 'string' && 'status' in scripted) {
      return refuse(scripted.status, scripted.message);
    }
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    const writer = wire.begin(chat, (data, event) => {
      const line = typeof data === 'string' ? data : JSON.stringify(data);
      response.write(`${event ? `event: ${event}\n` : ''}data: ${line}\n\n`);
    });
    for await (const piece of piecesOf(scripted)) {
      if (chat.abandoned) return;
      chat.usage.outputTokens++;
      if (typeof piece === 'string') writer.text(piece);
      else writer.call(`call_${++calls}`, piece.name, fragmentsOf(piece));
    }
    writer.end(chat.usage);
    response.end();
  }

  return chatServer;
}

function record(wire: Wire, body: unknown, request: IncomingMessage): RecordedChat {
  const chat = wire.read(body, request);
  const inputTokens = chat.messages.flatMap(({ content }) => content.match(/\S+/g) ?? []).length;
  const authorization = request.headers[wire.keyHeader]?.toString();
  return {
    ...chat,
    body,
    authorization,
    abandoned: false,
    usage: { inputTokens, outputTokens: 0 },
  };
}

function piecesOf(
  reply: Exclude<ChatReply, { status: number }>,
): Iterable<ChatPiece> | AsyncIterable<ChatPiece> {
  if (typeof reply === 'string') return reply.split(/(?= )/);
  return 'name' in reply ? [reply] : reply;
}

function fragmentsOf({ arguments: given }: ToolRequest): string[] {
  const text = typeof given === 'string' ? given : JSON.stringify(given ?? {});
  return text.match(/.{1,8}/gsu) ?? [];
}

/** Every vendor refuses a call that has no result, and a result that has no call. */
export function pairResults(
  calls: readonly ToolCall[],
  results: readonly { id: string; content: string }[],
): Chat['toolResults'] {
  if (calls.length !== results.length) throw new Error('Each tool call needs exactly one result.');
  return calls.map((call) => {
    const result = results.find(({ id }) => id === call.id);
    if (!result) throw new Error(`No result was given for the tool call ${call.id}.`);
    return { ...call, content: result.content };
  });
}
