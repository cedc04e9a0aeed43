import { expect, test } from 'vitest';
import { toArguments, toFunctions } from './gguf-prompt.ts';

const book = {
  name: 'book',
  description: 'Books a table.',
  parameters: {
    type: 'object',
    properties: {
      day: { $ref: '#/$defs/day' },
      note: { type: ['string', 'null'], format: 'email' },
      seats: { type: 'integer', minimum: 1 },
    },
    required: ['day', 'note'],
    $defs: { day: { type: 'string', format: 'date' } },
  },
};

test('a schema becomes what a grammar can hold, with null for an optional argument', () => {
  expect(toFunctions([book]).book?.params).toEqual({
    type: 'object',
    additionalProperties: false,
    properties: {
      day: { type: 'string', format: 'date' },
      note: { oneOf: [{ type: 'string' }, { type: 'null' }] },
      seats: { oneOf: [{ type: 'integer' }, { type: 'null' }] },
    },
  });
  const written = { day: '2027-01-04', note: null, seats: null };
  expect(toArguments(written, book)).toEqual({ day: '2027-01-04', note: null });
});

test('a schema that refers to itself ends', () => {
  const parameters = { type: 'object', properties: { next: { $ref: '#' } } };
  expect(JSON.stringify(toFunctions([{ ...book, parameters }])).length).toBeLessThan(1000);
});
