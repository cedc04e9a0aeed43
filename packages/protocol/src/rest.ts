import * as z from 'zod';
import { displayName, id, identity } from './fields.ts';
import { LIMITS } from './limits.ts';
import { agentMode, endReason, inviteRole, pace, role } from './room.ts';

const time = z.iso.datetime();

export const pageQuery = z.object({
  limit: z.coerce.number().int().min(1).max(LIMITS.pageSize).default(50),
  cursor: id.optional(),
});
export type PageQuery = z.infer<typeof pageQuery>;

export interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

export function pageOf<T>(item: z.ZodType<T>): z.ZodType<Page<T>> {
  return z.object({ data: z.array(item), nextCursor: z.string().nullable() });
}

/** The agent that always exists. */
export const DEFAULT_AGENT_ID = 'default';

export const agentRecord = z.object({
  id,
  name: z.string(),
  instructions: z.string(),
  createdAt: time,
});
export type AgentRecord = z.infer<typeof agentRecord>;

export const createRoom = z.object({
  name: displayName,
  /** With no agent, nothing in the room is transcribed. */
  agentId: id.nullable().default(null),
  agentMode: agentMode.default('auto'),
  agentPace: pace.default('balanced'),
  /** How each call begins. A host can change these during it. */
  waitingRoom: z.boolean().default(false),
  stage: z.boolean().default(false),
});
export type CreateRoom = z.infer<typeof createRoom>;

/** It takes effect from the room's next call. */
export const updateRoom = z
  .object({
    name: displayName,
    agentId: id.nullable(),
    agentMode,
    agentPace: pace,
    waitingRoom: z.boolean(),
    stage: z.boolean(),
  })
  .partial();
export type UpdateRoom = z.infer<typeof updateRoom>;

export const roomRecord = z.object({
  id,
  name: z.string(),
  agentId: id.nullable(),
  agentMode,
  agentPace: pace,
  waitingRoom: z.boolean(),
  stage: z.boolean(),
  createdAt: time,
});
export type RoomRecord = z.infer<typeof roomRecord>;

export const createInvite = z.object({
  /** With a name, the invite is one person's. With none, anyone who has it picks their own. */
  name: displayName.optional(),
  /** Who they are across calls. It needs `name`. */
  identity: identity.optional(),
  role: inviteRole.default('attendee'),
  expiresInSeconds: z
    .int()
    .min(1)
    .max(LIMITS.inviteSeconds)
    .default(7 * 24 * 60 * 60),
});

export const invite = z.object({ id, url: z.string(), token: z.string(), expiresAt: time });
export type Invite = z.infer<typeof invite>;

export const inviteRecord = z.object({
  id,
  roomId: id,
  name: z.string().nullable(),
  role: inviteRole,
  createdAt: time,
  expiresAt: time,
  revokedAt: time.nullable(),
});
export type InviteRecord = z.infer<typeof inviteRecord>;

/** What the holder of an invite may know before joining. */
export const invitePreview = z.object({
  roomName: z.string(),
  name: z.string().nullable(),
  role: inviteRole,
  agentName: z.string().nullable(),
  /** An admin's invite to listen in. */
  observer: z.boolean(),
});
export type InvitePreview = z.infer<typeof invitePreview>;

const metadata = z.record(z.string(), z.unknown());

export const createCall = z.object({
  agentId: id,
  name: displayName.default('Caller'),
  identity: identity.optional(),
  /** An earlier call of the same identity, whose conversation the agent takes up. */
  continueCallId: id.optional(),
  metadata: metadata
    .refine(
      (value) => new TextEncoder().encode(JSON.stringify(value)).length <= LIMITS.metadataBytes,
      `must be at most ${LIMITS.metadataBytes} bytes as JSON`,
    )
    .optional(),
});
export type CreateCall = z.infer<typeof createCall>;

export const callQuery = pageQuery.extend({ roomId: id.optional() });
export type CallQuery = z.infer<typeof callQuery>;

export const speakerSummary = z.object({
  participantId: id,
  speaker: z.string(),
  role,
  talkMs: z.number(),
  words: z.number(),
});
export type SpeakerSummary = z.infer<typeof speakerSummary>;

export const callRecord = z.object({
  id,
  roomId: id,
  agentId: id.nullable(),
  status: z.enum(['queued', 'in_progress', 'completed', 'failed', 'canceled']),
  endReason: endReason.nullable(),
  metadata: metadata.nullable(),
  createdAt: time,
  startedAt: time.nullable(),
  endedAt: time.nullable(),
  /** Set once the transcript is whole and `speakers` is filled in. */
  finalizedAt: time.nullable(),
  speakers: z.array(speakerSummary).nullable(),
});
export type CallRecord = z.infer<typeof callRecord>;

export const segment = z.object({
  id,
  kind: z.enum(['speech', 'chat']),
  participantId: id,
  speaker: z.string(),
  role,
  text: z.string(),
  startMs: z.number(),
  endMs: z.number(),
});
export type Segment = z.infer<typeof segment>;

export const transcript = z.object({ segments: z.array(segment) });

export const signInLink = z.object({ url: z.string(), expiresAt: time });
export const signIn = z.object({ token: z.string().max(256) });

const check = z.object({ ok: z.boolean(), detail: z.string().optional() });
export type Check = z.infer<typeof check>;

export const readiness = z.object({
  ready: z.boolean(),
  checks: z.object({ database: check, redis: check, media: check, agent: check }),
});
export type Readiness = z.infer<typeof readiness>;

export const addAgentToCall = z.object({ agentId: id });
