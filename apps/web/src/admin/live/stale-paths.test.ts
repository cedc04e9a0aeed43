import { expect, test } from 'vitest';
import { stalePaths } from './stale-paths.ts';

const call = { id: 'call', speakingIds: [] };
const show = { id: 'show', name: 'Gala', phase: 'lobby' as const, startsAt: '', people: [] };
const before = { calls: [call], shows: [show] };

test('talking and arriving cause no request', () => {
  const after = {
    calls: [{ ...call, speakingIds: ['ada'] }],
    shows: [{ ...show, people: ['ada'] }],
  };
  expect(stalePaths(before, after)).toEqual([]);
});

test('a call that ends and a show that moves on each refresh their own list', () => {
  expect(stalePaths(before, { ...before, calls: [] })).toEqual(['/v1/calls', '/v1/callers']);
  expect(stalePaths(before, { ...before, shows: [{ ...show, phase: 'intro' }] })).toEqual([
    '/v1/shows',
  ]);
});
