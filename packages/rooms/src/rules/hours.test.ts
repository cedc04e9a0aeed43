import { weekday, type OpeningHours } from '@tutti/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { hoursAt } from './hours.ts';

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

function slot(text: string): OpeningHours['slots'][number] {
  const [day, from = '', to = ''] = text.split(/[ -]/);
  return { day: weekday.parse(day), from, to };
}

test.each([
  ['inside a slot', 'mon 09:00-17:00', '2026-01-05T14:00Z', null],
  ['before it', 'mon 09:00-17:00', '2026-01-05T13:59:59Z', '2026-01-05T14:00Z'],
  ['at its end', 'mon 09:00-17:00', '2026-01-05T22:00Z', '2026-01-12T14:00Z'],
  ['overnight, on the next day', 'sun 22:00-06:00', '2026-01-05T10:59Z', null],
  ['a slot of 24 hours', 'sun 09:00-09:00', '2026-01-05T13:59Z', null],
  ['across a change of the clocks', 'mon 09:00-17:00', '2026-03-07T00:00Z', '2026-03-09T13:00Z'],
  ['a start that is skipped', 'sun 02:30-04:00', '2026-03-08T05:00Z', '2026-03-08T07:00Z'],
  ['a slot that is skipped', 'sun 02:10-02:50', '2026-03-08T05:00Z', '2026-03-15T06:10Z'],
  ['a slot that is repeated', 'sun 01:10-01:20', '2026-11-01T05:30Z', '2026-11-01T06:10Z'],
  ['a holiday', 'fri 09:00-17:00', '2026-12-25T15:00Z', '2027-01-01T14:00Z'],
  ['a night that runs into a holiday', 'thu 22:00-06:00', '2026-12-25T08:00Z', null],
  ['a night that begins on one', 'fri 22:00-06:00', '2026-12-26T08:00Z', '2027-01-02T03:00Z'],
])('%s', (_name, text, now, next) => {
  const hours = { slots: [slot(text)], holidays: ['2026-12-25'] };
  expect(hoursAt(hours, 'America/New_York', Date.parse(now))).toEqual({
    open: next === null,
    nextOpeningAt: next && new Date(next).toISOString(),
  });
});

test('an agent with no hours is always open', () => {
  expect(hoursAt(null, 'UTC', 0)).toEqual({ open: true, nextOpeningAt: null });
});

test('the most holidays allowed are all passed over', () => {
  const mondayMs = (week: number) => Date.parse('2026-01-05T09:00Z') + week * 7 * DAY_MS;
  const holidays = Array.from({ length: 500 }, (_, week) => dateOf(mondayMs(week)));
  expect(hoursAt({ slots: [slot('mon 09:00-10:00')], holidays }, 'UTC', mondayMs(0))).toEqual({
    open: false,
    nextOpeningAt: new Date(mondayMs(500)).toISOString(),
  });
});

function dateOf(ms: number): string {
  return new Date(ms).toISOString().slice(0, 10);
}

/** What a wall clock shows at each minute of the four days around a time. */
function wallClock(timeZone: string, aroundMs: number) {
  const format = new Intl.DateTimeFormat('sv', {
    timeZone,
    dateStyle: 'short',
    timeStyle: 'short',
  });
  const dayOf = (date: string) => new Date(date).toUTCString().slice(0, 3).toLowerCase();
  return Array.from({ length: 4 * 24 * 60 }, (_, minute) => {
    const ms = aroundMs - DAY_MS + minute * MINUTE_MS;
    const [date = '', time = ''] = format.format(ms).split(' ');
    const eve = dateOf(Date.parse(date) - DAY_MS);
    return { ms, time, date, day: dayOf(date), eve, eveDay: dayOf(eve) };
  });
}

const clockTime = fc
  .tuple(fc.oneof(fc.nat(23), fc.constantFrom(23, 0, 1, 2, 3)), fc.constantFrom(0, 15, 30, 59))
  .map((parts) => parts.map((part) => String(part).padStart(2, '0')).join(':'));

test.each([
  ['America/New_York', '2026-03-08T07:00Z'],
  ['Europe/London', '2026-10-25T01:00Z'],
  ['Australia/Lord_Howe', '2026-04-04T15:00Z'],
  ['America/Santiago', '2026-04-05T03:00Z'],
  ['America/Havana', '2026-03-08T05:00Z'],
  ['Africa/Casablanca', '2024-03-10T02:00Z'],
  ['Pacific/Apia', '2011-12-30T10:00Z'],
  ['Asia/Kathmandu', '2026-06-07T00:00Z'],
])('it agrees with a wall clock in %s around %s', async (timeZone, change) => {
  const minutes = wallClock(timeZone, Date.parse(change));
  const near = fc.constantFrom(...new Set(minutes.map(({ day }) => weekday.parse(day))));
  const anyHours = fc.record({
    slots: fc.array(fc.record({ day: near, from: clockTime, to: clockTime }), {
      minLength: 1,
      maxLength: 6,
    }),
    holidays: fc.subarray([...new Set(minutes.map(({ date }) => date))], { maxLength: 2 }),
  });
  const anyMinute = fc.oneof(fc.nat(2 * 24 * 60), fc.integer({ min: 22 * 60, max: 26 * 60 }));

  await fc.assert(
    fc.property(anyHours, anyMinute, fc.nat(MINUTE_MS - 1), (hours, index, extraMs) => {
      const ahead = minutes.slice(index);
      const opening = ahead.find(({ time, date, day, eve, eveDay }) =>
        hours.slots.some(({ day: slotDay, from, to }) => {
          const beganToday = slotDay === day && !hours.holidays.includes(date) && time >= from;
          if (from < to) return beganToday && time < to;
          return beganToday || (slotDay === eveDay && !hours.holidays.includes(eve) && time < to);
        }),
      );
      const { open, nextOpeningAt } = hoursAt(hours, timeZone, (ahead[0]?.ms ?? 0) + extraMs);
      const nextMs = Date.parse(nextOpeningAt ?? '');
      expect(open).toBe(opening === ahead[0]);
      expect(ahead.find(({ ms }) => ms === nextMs)).toBe(open ? undefined : opening);
    }),
  );
});
