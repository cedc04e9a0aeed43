import { showPlan } from '@tutti/protocol';
import { afterEach, expect, test, vi } from 'vitest';
import { newDraft, planOf, withGroups } from './draft.ts';

afterEach(() => vi.unstubAllEnvs());

test('a new show is six groups of five, at the next hour on the admin’s clock', () => {
  vi.stubEnv('TZ', 'Asia/Kolkata');
  const draft = newDraft(Date.parse('2030-03-01T12:10:00Z'));
  expect(draft.startsAt).toBe('2030-03-01T18:00');

  const plan = showPlan.parse(planOf({ ...draft, name: 'Matinee' }));
  expect(plan).toMatchObject({ startsAt: '2030-03-01T12:30:00.000Z', groupSize: 5, endUrl: null });
  expect(plan.groups).toHaveLength(6);
});

test('added groups keep the old ones, and take no name that is in use', () => {
  const groups = withGroups([{ id: 'a', name: 'group 2' }], 3);
  expect(groups.map(({ name }) => name)).toEqual(['group 2', 'Group 3', 'Group 4']);
  expect(withGroups(groups, 1)).toEqual(groups);
});

test('only as many groups as the count are saved', () => {
  expect(planOf({ ...newDraft(0), groupCount: '2' }).groups).toHaveLength(2);
});
