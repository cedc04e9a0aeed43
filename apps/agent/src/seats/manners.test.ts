import { expect, test } from 'vitest';
import { closedNotice, greetingFor, Manners } from './manners.ts';

const nudge = { afterSeconds: 10, text: 'Still there?' };
const at = (nowMs: number, lastSoundMs = -Infinity, lastPersonMs = -Infinity) => ({
  nowMs,
  lastSoundMs,
  lastPersonMs,
});

test('it greets once, and not at all when it takes over a call that it has spoken in', () => {
  const config = { nudge: null, maxDurationSeconds: null };
  const fresh = new Manners(config, false);
  const movesOf = (manners: Manners) => [0, 1000, 2000].map((nowMs) => manners.next(at(nowMs)));
  expect(movesOf(fresh)).toEqual([undefined, { kind: 'greet' }, undefined]);
  expect(movesOf(new Manners(config, true))).toEqual([undefined, undefined, undefined]);
});

test('it nudges once in each silence, counted from the last sound or its own arrival', () => {
  const manners = new Manners({ nudge, maxDurationSeconds: null }, true);
  expect(manners.next(at(50_000))).toBeUndefined();
  expect(manners.next(at(64_000, 55_000))).toBeUndefined();
  expect(manners.next(at(65_000, 55_000))).toEqual({ kind: 'nudge', text: 'Still there?' });
  expect(manners.next(at(500_000, 66_000))).toBeUndefined();
  expect(manners.next(at(520_000, 510_000, 510_000))).toMatchObject({ kind: 'nudge' });
});

test('when the time is up it says so once, and nothing after', () => {
  const manners = new Manners({ nudge, maxDurationSeconds: 5 }, true);
  expect(manners.next(at(4999))).toBeUndefined();
  expect(manners.next(at(5000))).toEqual({ kind: 'time-up' });
  expect(manners.next(at(60_000))).toBeUndefined();
});

test('a caller is greeted by name only when the name is remembered', () => {
  const config = { greeting: 'Hello.', returningGreeting: 'Welcome back, {name}.' };
  expect(greetingFor(config, { name: '$& Ada' })).toBe('Welcome back, $& Ada.');
  expect(greetingFor(config, { city: 'Oslo' })).toBe('Hello.');
  expect(greetingFor({ ...config, returningGreeting: 'Hello again.' }, {})).toBe('Hello.');
  expect(greetingFor({ ...config, returningGreeting: '{constructor}' }, { a: 'b' })).toBe('Hello.');
});

test('the next opening is given on the clock of the agent', () => {
  expect(closedNotice('2027-03-15T13:00:00Z', 'America/New_York')).toMatch(
    /Monday, March 15 at 9:00\sAM, New York time\.$/,
  );
});
