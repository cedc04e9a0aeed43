import { weekday, type OpeningHours, type OpeningStatus } from '@tutti/protocol';
import { Temporal } from 'temporal-polyfill';

const DAY_MS = 24 * 60 * 60 * 1000;

/** `[fromMs, toMs)`. */
interface Span {
  fromMs: number;
  toMs: number;
}

/**
 * An agent is open exactly while the wall clock of its zone shows a time inside a slot. So the part
 * of a slot that daylight saving skips never comes, and the part that it repeats comes twice.
 */
export function hoursAt(
  hours: OpeningHours | null,
  timeZone: string,
  nowMs: number,
): OpeningStatus {
  if (!hours) return { open: true, nextOpeningAt: null };
  // Between two transitions, the wall clock is UTC plus a constant.
  let start = Temporal.Instant.fromEpochMilliseconds(nowMs).toZonedDateTimeISO(timeZone);
  for (;;) {
    const offsetMs = start.offsetNanoseconds / 1e6;
    const openMs = firstOpenWallMs(hours, start.epochMilliseconds + offsetMs) - offsetMs;
    if (openMs === nowMs) return { open: true, nextOpeningAt: null };
    const transition = start.getTimeZoneTransition('next');
    if (!transition || openMs < transition.epochMilliseconds) {
      return { open: false, nextOpeningAt: new Date(openMs).toISOString() };
    }
    start = transition;
  }
}

/** Wall times are counted as if they were UTC. The loop ends, since holidays are finite. */
function firstOpenWallMs(hours: OpeningHours, wallMs: number): number {
  const yesterdayMs = (Math.floor(wallMs / DAY_MS) - 1) * DAY_MS;
  for (let dayMs = yesterdayMs; ; dayMs += DAY_MS) {
    const ahead = slotsBeginning(hours, dayMs).filter(({ toMs }) => toMs > wallMs);
    if (ahead.length > 0) return Math.max(wallMs, Math.min(...ahead.map(({ fromMs }) => fromMs)));
  }
}

function slotsBeginning({ slots, holidays }: OpeningHours, dayMs: number): Span[] {
  const date = new Date(dayMs);
  if (holidays.includes(date.toISOString().slice(0, 10))) return [];
  // The week of `Date` begins on Sunday.
  const today = weekday.options.at(date.getUTCDay() - 1);
  return slots
    .filter(({ day }) => day === today)
    .map(({ from, to }) => ({
      fromMs: dayMs + sinceMidnightMs(from),
      toMs: dayMs + sinceMidnightMs(to) + (to > from ? 0 : DAY_MS),
    }));
}

function sinceMidnightMs(clockTime: string): number {
  return Date.parse(`1970-01-01T${clockTime}Z`);
}
