import { expect, test, vi } from 'vitest';
import { checkArguments } from './check-arguments.ts';

vi.setConfig({ testTimeout: 30_000 });

test('reads draft-07 and 2020-12, and ignores keywords that it does not know', async () => {
  const older = { $schema: 'http://json-schema.org/draft-07/schema#', items: [{ type: 'string' }] };
  expect(await checkArguments(older, [1])).toBe('0 must be string.');
  expect(await checkArguments({ prefixItems: [{ enum: ['a'] }], 'x-tag': 1 }, ['b'])).toContain(
    '["a"]',
  );
  expect(await checkArguments(older, ['a'])).toBeUndefined();
});

test('passes nothing under a schema that is faulty or asynchronous', async () => {
  expect(await checkArguments({ $ref: '#/missing' }, {})).toContain('schema is faulty');
  expect(await checkArguments({ $ref: '#' }, {})).toContain('schema is faulty');
  expect(await checkArguments({ $async: true, required: ['a'] }, {})).toContain("property 'a'");
});

test('stops a pattern that would run for years, and goes on to the next check', async () => {
  const endless = checkArguments({ pattern: '^(a+)+$' }, `${'a'.repeat(80)}!`);
  const next = checkArguments({ type: 'number' }, 'a');
  await expect(endless).rejects.toThrow('could not be checked in time');
  expect(await next).toBe('The arguments must be number.');
});
