import { jsonObject } from '@tutti/protocol';
import * as z from 'zod';
import { pairResults, type Wire } from './scripted-server.ts';

const textBlock = z.object({ type: z.literal('text'), text: z.string().regex(/\S/) });
const block = z.discriminatedUnion('type', [
  textBlock,
  z.object({
    type: z.literal('tool_use'),
    id: z.string().regex(/^[\w-]+$/),
    name: z.string(),
    input: jsonObject,
  }),
  z.object({ type: z.literal('tool_result'), tool_use_id: z.string(), content: z.string() }),
]);
const request = z.object({
  model: z.string(),
  max_tokens: z.number(),
  system: z.array(textBlock).default([]),
  messages: z.array(z.object({ role: z.enum(['user', 'assistant']), content: z.array(block) })),
  tools: z
    .array(z.object({ name: z.string(), description: z.string(), input_schema: jsonObject }))
    .default([]),
  tool_choice: z.object({ type: z.enum(['auto', 'none']) }).optional(),
  stream: z.literal(true),
});

const ERROR_TYPES: Record<number, string> = {
  400: 'invalid_request_error',
  401: 'authentication_error',
  404: 'not_found_error',
  429: 'rate_limit_error',
  529: 'overloaded_error',
};

/** Anthropic's `POST /v1/messages`. */
export const anthropicWire: Wire = {
  path: '/messages',
  keyHeader: 'x-api-key',

  read(body, { headers }) {
    if (!headers['anthropic-version']) throw new Error('anthropic-version: header is required');
    const { model, max_tokens, system, messages, tools, tool_choice } = request.parse(body);
    const blocks = [{ role: 'system', content: system }, ...messages].flatMap(({ role, content }) =>
      content.map((part) => ({ role, ...part })),
    );
    const calls = blocks.filter((part) => part.type === 'tool_use');
    if (calls.length > 0 && tools.length === 0) throw new Error('tool_use blocks need tools.');
    const results = blocks.filter((part) => part.type === 'tool_result');
    return {
      model,
      max_tokens,
      messages: blocks.flatMap((part) => {
        if (part.type === 'text') return [{ role: part.role, content: part.text }];
        return part.type === 'tool_result' ? [{ role: 'tool', content: part.content }] : [];
      }),
      tools: (tool_choice?.type === 'none' ? [] : tools).map(({ input_schema, ...rest }) => ({
        ...rest,
        parameters: input_schema,
      })),
      toolResults: pairResults(
        calls.map(({ id, name, input }) => ({ id, name, arguments: input })),
        results.map(({ tool_use_id, content }) => ({ id: tool_use_id, content })),
      ),
    };
  },

  begin({ model, usage }, send) {
    const emit = (type: string, fields: object = {}): void => send({ type, ...fields }, type);
    let index = -1;
    let open: 'text' | 'tool_use' | undefined;
    let stop_reason = 'end_turn';
    function startBlock(type: 'text' | 'tool_use', fields: object): void {
      if (open) emit('content_block_stop', { index });
      open = type;
      emit('content_block_start', { index: ++index, content_block: { type, ...fields } });
    }
    const counts = { input_tokens: usage.inputTokens, output_tokens: 1 };
    emit('message_start', {
      message: {
        id: 'msg_1',
        type: 'message',
        role: 'assistant',
        model,
        content: [],
        stop_reason: null,
        usage: counts,
      },
    });
    emit('ping');
    return {
      text(text) {
        if (open !== 'text') startBlock('text', { text: '' });
        emit('content_block_delta', { index, delta: { type: 'text_delta', text } });
      },
      call(id, name, fragments) {
        stop_reason = 'tool_use';
        startBlock('tool_use', { id, name, input: {} });
        for (const partial_json of fragments) {
          emit('content_block_delta', { index, delta: { type: 'input_json_delta', partial_json } });
        }
      },
      end({ outputTokens }) {
        if (open) emit('content_block_stop', { index });
        emit('message_delta', {
          delta: { stop_reason, stop_sequence: null },
          usage: { output_tokens: outputTokens },
        });
        emit('message_stop');
      },
    };
  },

  error: (status, message) => ({
    type: 'error',
    error: { type: ERROR_TYPES[status] ?? 'api_error', message },
  }),
};
