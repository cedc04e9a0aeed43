import { agentConfig } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { configProblems } from './config-problems.ts';

function problems(fields: object): string[] {
  return configProblems(agentConfig.parse({ name: 'Ada', ...fields }), {
    agentId: 'ada',
    agentIds: ['ada', 'bo'],
    connections: [
      { id: 'claude', name: 'Claude', provider: 'anthropic' },
      { id: 'crm', name: 'CRM', provider: 'http' },
    ],
  }).map(({ path, message }) => `${path.join('.')}: ${message}`);
}

const book = { kind: 'client', name: 'book', description: 'Books a visit.' };
const taking = (parameters: object) => ({
  tools: [{ ...book, parameters: { type: 'object', ...parameters } }],
});
const nested = (depth: number): object => (depth ? { not: nested(depth - 1) } : {});
const name = { key: 'name', description: 'Their name' };

test('a sound config has none', () => {
  const draft7 = { $schema: 'http://json-schema.org/draft-07/schema#', type: 'object' };
  const dated = { type: 'object', properties: { day: { type: 'string', format: 'date' } } };
  expect(
    problems({
      llm: [{ kind: 'remote', connectionId: 'claude', model: 'm' }, { kind: 'local' }],
      tools: [
        { ...book, parameters: draft7 },
        { ...book, kind: 'http', name: 'find', connectionId: 'crm', parameters: dated },
        { kind: 'hand_over', agentIds: ['bo'] },
      ],
      memory: { keys: [name] },
      returningGreeting: 'Hello, {name}.',
    }),
  ).toEqual([]);
});

test.each([
  [
    { stt: [{ kind: 'remote', connectionId: 'x' }] },
    'stt.0.connectionId: there is no connection x',
  ],
  [{ tts: [{ kind: 'remote', connectionId: 'claude' }] }, '(Anthropic) cannot synthesise speech'],
  [{ realtime: { connectionId: 'crm' } }, 'realtime.connectionId: "CRM"'],
  [{ tools: [{ kind: 'mcp', connectionId: 'crm' }] }, 'cannot serve MCP tools'],
  [{ tools: [book, book] }, 'tools.1.name: another tool is named "book"'],
  [{ tools: [{ ...book, name: 'remember' }] }, "a built-in tool's name"],
  [{ tools: [{ kind: 'end_call' }, { kind: 'end_call' }] }, 'end_call is listed twice'],
  [{ tools: [{ kind: 'hand_over', agentIds: ['x'] }] }, 'agentIds.0: there is no agent x'],
  [{ tools: [{ kind: 'hand_over', agentIds: ['ada'] }] }, 'to itself'],
  [taking({ type: 'string' }), 'must have "type": "object"'],
  [taking({ properties: { a: { type: 'text' } } }), 'is not a valid JSON Schema'],
  [taking({ $ref: '#/$defs/missing' }), 'is not a valid JSON Schema'],
  [taking(nested(20)), 'nested at most 16 deep'],
  [taking({ description: 'a'.repeat(20_000) }), 'at most 16000 characters'],
  [taking({ description: 'a\0' }), 'only valid text'],
  [{ returningGreeting: 'Hello, {name}.' }, '{name} is not a memory key'],
  [{ memory: { keys: [name, name] } }, 'memory.keys.1.key: "name" is listed twice'],
])('case %# is refused', (fields, message) => {
  expect(problems(fields)).toEqual([expect.stringContaining(message)]);
});
