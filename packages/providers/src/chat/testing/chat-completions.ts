import { jsonObject } from '@tutti/protocol';
import * as z from 'zod';
import type { ToolCall } from '../../interfaces.ts';
import { pairResults, type Wire } from './scripted-server.ts';

const toolCall = z.object({
  id: z.string(),
  type: z.literal('function'),
  function: z.object({ name: z.string(), arguments: z.string() }),
});
const message = z.discriminatedUnion('role', [
  z.object({ role: z.enum(['system', 'user']), content: z.string() }),
  z.object({
    role: z.literal('assistant'),
    content: z.string().nullish(),
    tool_calls: z.array(toolCall).min(1).optional(),
  }),
  z.object({ role: z.literal('tool'), tool_call_id: z.string(), content: z.string() }),
]);
const tool = z.object({
  type: z.literal('function'),
  function: z.object({ name: z.string(), description: z.string(), parameters: jsonObject }),
});
const request = z.object({
  model: z.string(),
  messages: z.array(message),
  tools: z.array(tool).min(1).optional(),
  max_tokens: z.number().optional(),
  stream: z.literal(true),
  stream_options: z.object({ include_usage: z.boolean() }).optional(),
});

/** OpenAI's `POST /v1/chat/completions`. */
export const chatCompletionsWire: Wire = {
  path: '/chat/completions',
  keyHeader: 'authorization',

  read(body) {
    const { model, messages, tools = [], max_tokens } = request.parse(body);
    const calls = messages
      .flatMap((turn) => (turn.role === 'assistant' ? (turn.tool_calls ?? []) : []))
      .map(({ id, function: called }): ToolCall => ({
        id,
        name: called.name,
        arguments: JSON.parse(called.arguments),
      }));
    const results = messages.flatMap((turn) =>
      turn.role === 'tool' ? [{ id: turn.tool_call_id, content: turn.content }] : [],
    );
    return {
      model,
      max_tokens,
      messages: messages.map(({ role, content }) => ({ role, content: content ?? '' })),
      tools: tools.map((offered) => offered.function),
      toolResults: pairResults(calls, results),
    };
  },

  begin({ model, body }, send) {
    const created = Math.floor(Date.now() / 1000);
    const head = { id: `chatcmpl-${created}`, object: 'chat.completion.chunk', created, model };
    const sendDelta = (delta: object, finish_reason: string | null = null): void =>
      send({ ...head, choices: [{ index: 0, delta, finish_reason }] });
    let calls = 0;
    sendDelta({ role: 'assistant', content: '' });
    return {
      text: (content) => sendDelta({ content }),
      call(id, name, fragments) {
        const index = calls++;
        sendDelta({
          tool_calls: [{ index, id, type: 'function', function: { name, arguments: '' } }],
        });
        for (const part of fragments)
          sendDelta({ tool_calls: [{ index, function: { arguments: part } }] });
      },
      end({ inputTokens, outputTokens }) {
        sendDelta({}, calls > 0 ? 'tool_calls' : 'stop');
        if (request.parse(body).stream_options?.include_usage) {
          const total_tokens = inputTokens + outputTokens;
          const usage = {
            prompt_tokens: inputTokens,
            completion_tokens: outputTokens,
            total_tokens,
          };
          send({ ...head, choices: [], usage });
        }
        send('[DONE]');
      },
    };
  },

  error: (_status, text) => ({
    error: { message: text, type: 'invalid_request_error', code: null },
  }),
};
