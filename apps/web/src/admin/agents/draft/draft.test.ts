import { agentConfig } from '@tutti/protocol';
import { expect, test } from 'vitest';
import { checkDraft, draftOf } from './draft.ts';
import { labelOf, tabOf } from './field-names.ts';
import { readToolSchema } from './tool-schema.ts';

const config = agentConfig.parse({
  name: 'Ada',
  tools: [{ kind: 'client', name: 'open_page', description: 'Opens a page.' }],
});

test('gives back the configuration that it was made from, without blank lines', () => {
  expect(checkDraft({ ...draftOf(config), vocabulary: ['', ' Tutti ', ''] })).toEqual({
    ok: true,
    config: { ...config, vocabulary: ['Tutti'] },
  });
});

test('names the field of each problem', () => {
  const draft = draftOf(config);
  const checked = checkDraft({
    ...draft,
    name: ' ',
    maxToolRounds: NaN,
    maxDurationSeconds: 1,
    tools: draft.tools.map((tool) => ({ ...tool, parameters: '[]' })),
  });
  expect(checked.ok || Object.fromEntries(checked.problems)).toEqual({
    name: 'must not be empty',
    maxToolRounds: 'must be a whole number',
    maxDurationSeconds: 'must be at least 5',
    'tools.0.parameters': 'must have "type": "object"',
  });
  expect([tabOf('tools.0.parameters'), labelOf('tools.0.parameters')]).toEqual([
    'tools',
    'Tools, number 1, parameters',
  ]);
});

test.each([
  ['{"type": "object",', 'is not JSON'],
  ['{"type": "object", "properties": {"day": "string"}}', 'properties.day must be a schema'],
  ['{"type": "object", "properties": {"day": {"type": "text"}}}', 'properties.day.type must be'],
  ['{"type": "object", "properties": {}, "required": ["day"]}', 'required names "day"'],
  ['{"type": "object", "anyOf": [{"items": {"minimum": "1"}}]}', 'anyOf.0.items.minimum must'],
])('says what is wrong with the schema %s', (text, problem) => {
  expect(readToolSchema(text)).toEqual({ ok: false, problem: expect.stringContaining(problem) });
});
