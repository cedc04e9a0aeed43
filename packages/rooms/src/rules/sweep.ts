import type { AgentSeat } from '@tutti/protocol';
import type { Change, LiveState } from '../state.ts';
import { withSeats } from './agents.ts';
import type { AgentService, Commands } from './commands.ts';
import { anyoneStays, disconnected, end } from './presence.ts';

/** Long enough for a tunnel or a server restart, short enough that a ghost is soon gone. */
export const RETURN_GRACE_MS = 30_000;
/** A call is opened just before its first join, and must not be swept in between. */
const FIRST_JOIN_GRACE_MS = 10_000;

export function sweep(state: LiveState, command: Commands['sweep'], nowMs: number): Change {
  const members = [...state.participants.values()];
  const goneIds = members
    .filter(({ disconnectedAtMs }) => nowMs - (disconnectedAtMs ?? nowMs) >= RETURN_GRACE_MS)
    .map(({ id }) => id);
  if (!anyoneStays(state, goneIds) && nowMs - state.room.startedAtMs >= FIRST_JOIN_GRACE_MS) {
    return end(state, { reason: 'everyone_left' });
  }

  const stranded = members.filter(
    ({ connected, link }) => connected && link && !command.serverIds.has(link.serverId),
  );
  const seats = withSeats(
    state,
    state.room.agents.map((seat) => checked(seat, command.agents)),
  );
  const { mediaNodeId } = state.room;
  const mediaLost = mediaNodeId !== null && !command.mediaNodeIds.has(mediaNodeId);
  return {
    room: mediaLost
      ? { ...(seats.room ?? state.room), mediaId: null, mediaNodeId: null }
      : seats.room,
    participants: stranded.map((member) => disconnected(member, nowMs)),
    leftIds: [...goneIds, ...(seats.leftIds ?? [])],
  };
}

function checked(seat: AgentSeat, service: AgentService): AgentSeat {
  if (service.state === 'hosting') return seat;
  if (service.state === 'available') return { ...seat, status: { state: 'joining' } };
  return { ...seat, status: { state: 'absent', reason: service.reason } };
}
