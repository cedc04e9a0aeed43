import {
  agentSeat,
  feedItem,
  id,
  participant,
  qualityReport,
  roomInfo,
  roomSnapshot,
  roomUpdate,
  turnReport,
  type RoomView,
} from '@tutti/protocol';
import * as z from 'zod';

// What servers keep about a room: what clients see, and a little more. Parsing a value with the
// protocol's schema strips the rest.

/** The socket that a person is, or was last, connected by. */
export const link = z.object({ sessionId: id, serverId: id, socketId: z.string() });
export type Link = z.infer<typeof link>;

export const member = participant.extend({
  /** Null for an agent. */
  link: link.nullable(),
  disconnectedAtMs: z.number().nullable(),
});
export type Member = z.infer<typeof member>;

const thing = z.object({ name: z.string(), description: z.string() });

/** What an agent needs to play a scene of a show. The seat has the character's name. */
export const part = z.object({
  scene: thing,
  brief: z.string(),
  greeting: z.string(),
  groupName: z.string(),
  inventory: z.array(thing),
  /** The group's earlier visits, oldest first, with the names of the items that changed hands. */
  history: z.array(
    z.object({
      scene: z.string(),
      character: z.string(),
      given: z.array(z.string()),
      taken: z.array(z.string()),
    }),
  ),
  /** When the visit began, in milliseconds since the Unix epoch. The character heard nothing before. */
  sinceMs: z.number(),
  /** An understudy who is `waiting` listens, and says nothing. */
  standing: z.enum(['lead', 'waiting', 'stepped_in']),
});
export type Part = z.infer<typeof part>;

export const liveSeat = agentSeat.extend({ part: part.optional() });
export type LiveSeat = z.infer<typeof liveSeat>;

export const liveInfo = roomInfo.extend({ mediaNodeId: id.nullable(), agents: z.array(liveSeat) });
export type LiveInfo = z.infer<typeof liveInfo>;

export type LiveState = RoomView<LiveInfo, Member>;

export const liveSnapshot = roomSnapshot.extend({ room: liveInfo, participants: z.array(member) });
export type LiveSnapshot = z.infer<typeof liveSnapshot>;

export const liveUpdate = roomUpdate.extend({
  room: liveInfo.optional(),
  participants: z.array(member),
});
export type LiveUpdate = z.infer<typeof liveUpdate>;

export type Change = Partial<Omit<LiveUpdate, 'version'>>;

/** What happens in a room without changing its state. */
export const notice = z.discriminatedUnion('type', [
  z.object({ type: z.literal('feed'), item: feedItem }),
  z.object({ type: z.literal('speaking'), ids: z.array(id) }),
  z.object({ type: z.literal('turn'), report: turnReport }),
  z.object({ type: z.literal('quality'), reports: z.record(id, qualityReport) }),
  z.object({ type: z.literal('ask'), agentId: id, participantId: id }),
]);
export type Notice = z.infer<typeof notice>;

export function snapshotOf({ version, room, participants }: LiveState): LiveSnapshot {
  return { version, room, participants: [...participants.values()] };
}
