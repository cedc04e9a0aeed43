import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import * as z from 'zod';
import { startLoopbackServer, type LoopbackServer } from './loopback-server.ts';

const chatBody = z.object({
  model: z.string(),
  messages: z.array(z.object({ role: z.string(), content: z.string() })),
  max_tokens: z.number().optional(),
  stream: z.literal(true),
});

export interface RecordedChat extends z.infer<typeof chatBody> {
  authorization: string | undefined;
  /** Whether the client hung up before the reply ended. */
  abandoned: boolean;
}

/** Text to stream word by word, pieces to stream as they come, or an HTTP error. */
export type ChatReply = string | AsyncIterable<string> | { status: number; message: string };
export type ChatScript = (request: RecordedChat) => ChatReply;

export interface ChatServer extends LoopbackServer {
  /** The value for TUTTI_LLM_URL. */
  url: string;
  requests: RecordedChat[];
  /** May be replaced between requests. A reply that throws drops the connection. */
  reply: ChatScript;
}

/** Stands in for an OpenAI-compatible provider, with its streaming chat completions API. */
export async function startChatServer(reply: ChatScript): Promise<ChatServer> {
  const server = await startLoopbackServer((request, response) => {
    answer(request, response).catch(() => response.destroy());
  });
  const chatServer: ChatServer = { ...server, url: `${server.url}/v1`, requests: [], reply };

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method !== 'POST' || request.url !== '/v1/chat/completions') {
      return sendError(response, 404, 'Unknown request URL.');
    }
    const body = chatBody.safeParse(await json(request));
    if (!body.success) return sendError(response, 400, z.prettifyError(body.error));
    const chat = { ...body.data, authorization: request.headers.authorization, abandoned: false };
    chatServer.requests.push(chat);
    response.on('close', () => (chat.abandoned = !response.writableEnded));

    const scripted = chatServer.reply(chat);
    if (typeof scripted !== 'string' && 'status' in scripted) {
      return sendError(response, scripted.status, scripted.message);
    }
    const id = `chatcmpl-${chatServer.requests.length}`;
    const created = Math.floor(Date.now() / 1000);
    function sendChunk(delta: object, finish_reason: string | null = null): void {
      const choices = [{ index: 0, delta, finish_reason }];
      const chunk = { id, object: 'chat.completion.chunk', created, model: chat.model, choices };
      response.write(`data: ${JSON.stringify(chunk)}\n\n`);
    }
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    sendChunk({ role: 'assistant', content: '' });
    for await (const content of typeof scripted === 'string' ? scripted.split(/(?= )/) : scripted) {
      if (chat.abandoned) return;
      sendChunk({ content });
    }
    sendChunk({}, 'stop');
    response.end('data: [DONE]\n\n');
  }

  return chatServer;
}

function sendError(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'content-type': 'application/json' });
  response.end(JSON.stringify({ error: { message, type: 'invalid_request_error', code: null } }));
}
