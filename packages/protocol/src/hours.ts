import * as z from 'zod';

export const weekday = z.enum(['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']);

const clockTime = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time such as 09:30');

/** When an agent takes calls, on the wall clock of its time zone. */
export const openingHours = z.object({
  /** A slot whose `to` is not after its `from` ends on the next day. */
  slots: z
    .array(z.object({ day: weekday, from: clockTime, to: clockTime }))
    .min(1)
    .max(70),
  /** Dates on which no slot begins. */
  holidays: z.array(z.iso.date()).max(500).default([]),
});
export type OpeningHours = z.infer<typeof openingHours>;

/** `GET /v1/agents/:id/hours`. */
export const openingStatus = z.object({
  open: z.boolean(),
  /** Null while it is open. */
  nextOpeningAt: z.iso.datetime().nullable(),
});
export type OpeningStatus = z.infer<typeof openingStatus>;
