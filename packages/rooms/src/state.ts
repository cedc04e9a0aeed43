import {
  feedItem,
  id,
  participant,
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

export const liveInfo = roomInfo.extend({ mediaNodeId: id.nullable() });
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
  z.object({ type: z.literal('ask'), agentId: id, participantId: id }),
]);
export type Notice = z.infer<typeof notice>;

export function snapshotOf({ version, room, participants }: LiveState): LiveSnapshot {
  return { version, room, participants: [...participants.values()] };
}
