import { jsonObject } from '@tutti/protocol';
import * as z from 'zod';
import type { ToolCall } from '../../interfaces.ts';
import { pairResults, type Wire } from './scripted-server.ts';

const parts = z
  .array(z.object({ type: z.literal('input_text'), text: z.string() }))
  .transform((all) => all.map(({ text }) => text).join(''));
const item = z.union([
  z.object({
    type: z.literal('function_call'),
    call_id: z.string(),
    name: z.string(),
    arguments: z.string(),
  }),
  z.object({ type: z.literal('function_call_output'), call_id: z.string(), output: z.string() }),
  z.object({
    type: z.literal('message').default('message'),
    role: z.enum(['system', 'user', 'assistant']),
    content: z.string().or(parts),
  }),
]);
const request = z.object({
  model: z.string(),
  input: z.array(item),
  tools: z
    .array(
      z.object({
        type: z.literal('function'),
        name: z.string(),
        description: z.string(),
        parameters: jsonObject,
      }),
    )
    .default([]),
  max_output_tokens: z.number().optional(),
  stream: z.literal(true),
});

/** xAI's `POST /v1/responses`. */
export const xaiWire: Wire = {
  path: '/responses',
  keyHeader: 'authorization',

  read(body) {
    const { model, input, tools, max_output_tokens } = request.parse(body);
    const calls = input
      .filter((entry) => entry.type === 'function_call')
      .map(({ call_id, name, arguments: text }): ToolCall => ({
        id: call_id,
        name,
        arguments: JSON.parse(text),
      }));
    const results = input.filter((entry) => entry.type === 'function_call_output');
    return {
      model,
      max_tokens: max_output_tokens,
      messages: input.flatMap((entry): { role: string; content: string }[] => {
        if (entry.type === 'message') return [{ role: entry.role, content: entry.content }];
        return entry.type === 'function_call' ? [] : [{ role: 'tool', content: entry.output }];
      }),
      tools: tools.map(({ name, description, parameters }) => ({ name, description, parameters })),
      toolResults: pairResults(
        calls,
        results.map(({ call_id, output }) => ({ id: call_id, content: output })),
      ),
    };
  },

  begin({ model }, send) {
    let sequence_number = 0;
    const emit = (name: string, fields: object): void =>
      send(
        { type: `response.${name}`, sequence_number: sequence_number++, ...fields },
        `response.${name}`,
      );
    const output: object[] = [];
    const response = { id: 'resp_1', object: 'response', model, output };
    const message = { type: 'message', id: 'msg_1', role: 'assistant' };
    let said = '';
    const add = (added: object): void =>
      emit('output_item.added', {
        output_index: output.length,
        item: { ...added, status: 'in_progress' },
      });
    function finish(done: object): void {
      emit('output_item.done', {
        output_index: output.length,
        item: { ...done, status: 'completed' },
      });
      output.push({ ...done, status: 'completed' });
    }
    function finishMessage(): void {
      if (said) finish({ ...message, content: [{ type: 'output_text', text: said }] });
      said = '';
    }
    emit('created', { response: { ...response, status: 'in_progress' } });
    return {
      text(delta) {
        if (!said) add({ ...message, content: [] });
        said += delta;
        emit('output_text.delta', {
          item_id: message.id,
          output_index: output.length,
          content_index: 0,
          delta,
        });
      },
      call(call_id, name, fragments) {
        finishMessage();
        const call = { type: 'function_call', id: `fc_${call_id}`, call_id, name };
        add({ ...call, arguments: '' });
        for (const delta of fragments) {
          emit('function_call_arguments.delta', {
            item_id: call.id,
            output_index: output.length,
            delta,
          });
        }
        finish({ ...call, arguments: fragments.join('') });
      },
      end({ inputTokens, outputTokens }) {
        finishMessage();
        const usage = { input_tokens: inputTokens, output_tokens: outputTokens };
        emit('completed', { response: { ...response, status: 'completed', usage } });
      },
    };
  },

  error: (status, error) => ({ code: `HTTP ${status}`, error }),
};
