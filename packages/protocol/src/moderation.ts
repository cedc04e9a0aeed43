import * as z from 'zod';
import { id, prose } from './fields.ts';
import { LIMITS } from './limits.ts';
import { inviteRole, floor } from './room.ts';

/** What a host, or the operator, can change about a person. Only they can unmute themselves. */
export const participantOrder = z.object({
  muted: z.literal(true).optional(),
  handRaised: z.literal(false).optional(),
  role: inviteRole.optional(),
  /** A listener is asked up, and speaks only once they accept. */
  floor: floor.exclude(['speaker']).optional(),
});
export type ParticipantOrder = z.infer<typeof participantOrder>;

export const waitingPerson = z.object({ id, name: z.string(), sinceMs: z.number() });
export type WaitingPerson = z.infer<typeof waitingPerson>;

/** With no `participantId`, it is for everyone who is waiting. */
export const admission = z.object({ participantId: id.optional(), admit: z.boolean() });
export type Admission = z.infer<typeof admission>;

export const moveParticipant = z.object({ roomId: id });

export const createAnnouncement = z.object({
  text: prose(LIMITS.announcementChars),
  /** Default: every call under way. */
  callId: id.optional(),
});

export const announcement = z.object({ id, text: z.string() });
export type Announcement = z.infer<typeof announcement>;
