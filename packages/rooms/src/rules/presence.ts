import { LIMITS, TuttiError } from '@tutti/protocol';
import type { Change, LiveState, Member } from '../state.ts';
import type { Commands, Sender } from './commands.ts';

export function replaced(): TuttiError {
  return new TuttiError('replaced', 'You joined this call from another tab or device.');
}

export function memberOf(state: LiveState, { participantId, sessionId }: Sender): Member {
  const member = state.participants.get(participantId);
  if (!member) throw new TuttiError('not_joined', 'You are not in this call.');
  if (member.link?.sessionId !== sessionId) throw replaced();
  return member;
}

/** No two commands make the same version, so a version is a source that nobody else has had. */
export function freshSource(state: LiveState, nth = 0): number {
  return (state.version + 1) * LIMITS.agentsPerCall + nth;
}

export function join(state: LiveState, command: Commands['join']): Change {
  const { participantId: id, name, role, muted, link, resuming } = command;
  const known = state.participants.get(id);
  const sameSession = known?.link?.sessionId === link.sessionId;
  if (known && !sameSession && resuming) throw replaced();
  if (!known && state.participants.size >= LIMITS.participantsPerCall) {
    throw new TuttiError('room_full', `A call holds at most ${LIMITS.participantsPerCall} people.`);
  }
  // Keeping the source keeps the transports, and so the audio.
  const source = sameSession ? known.source : freshSource(state);
  return {
    participants: [
      {
        id,
        name,
        role,
        muted,
        source,
        link,
        connected: true,
        disconnectedAtMs: null,
        floor: 'speaker',
        handRaisedAtMs: null,
        observer: false,
      },
    ],
  };
}

export function disconnected(member: Member, nowMs: number): Member {
  return { ...member, connected: false, disconnectedAtMs: nowMs };
}

export function disconnect(
  state: LiveState,
  command: Commands['disconnect'],
  nowMs: number,
): Change {
  const member = state.participants.get(command.participantId);
  // An old socket may be found dead after its owner is back on a new one.
  if (!member?.connected || member.link?.socketId !== command.socketId) return {};
  return { participants: [disconnected(member, nowMs)] };
}

export function leave(state: LiveState, { by }: Commands['leave']): Change {
  const { id } = memberOf(state, by);
  if (anyoneStays(state, [id])) return { leftIds: [id] };
  return end(state, { reason: 'everyone_left' });
}

export function eject(state: LiveState, { participantId: id }: Commands['eject']): Change {
  if (!state.participants.has(id)) return {};
  return anyoneStays(state, [id]) ? { leftIds: [id] } : end(state, { reason: 'everyone_left' });
}

export function anyoneStays(state: LiveState, leavingIds: readonly string[]): boolean {
  return state.participants
    .values()
    .some(({ id, role }) => role !== 'agent' && !leavingIds.includes(id));
}

export function mute(state: LiveState, { by, muted }: Commands['mute']): Change {
  const member = memberOf(state, by);
  return member.muted === muted ? {} : { participants: [{ ...member, muted }] };
}

export function end(state: LiveState, { reason }: Commands['end']): Change {
  return {
    room: { ...state.room, endReason: reason, mediaId: null, mediaNodeId: null },
    leftIds: [...state.participants.keys()],
  };
}
