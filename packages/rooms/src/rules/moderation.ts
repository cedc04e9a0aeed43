import { isDeepStrictEqual } from 'node:util';
import { TuttiError } from '@tutti/protocol';
import type { Change, LiveState, Member } from '../state.ts';
import type { Authority, Commands } from './commands.ts';
import { answered, waiters } from './door.ts';
import { onlyListens, requireHost, subjectOf } from './members.ts';
import { depart } from './presence.ts';
import { asListener, movedDown } from './speaking.ts';

// What hosts and the operator decide for others.

export function order(state: LiveState, command: Commands['order']): Change {
  const { muted, handRaised, role, floor } = command.order;
  const before = subjectOf(state, command.by, command.participantId);
  if (onlyListens(before) && (role || floor === 'invited')) {
    throw new TuttiError('forbidden', `${before.name} can only listen here.`);
  }
  let member = muted ? hushed(before) : before;
  if (handRaised === false) member = { ...member, handRaisedAtMs: null };
  if (role) member = { ...member, role, floor: role === 'attendee' ? member.floor : 'speaker' };
  if (floor === 'invited' && member.floor === 'listener') member = { ...member, floor };
  if (floor === 'listener' && member.floor !== 'listener') member = movedDown(state, member);
  return isDeepStrictEqual(member, before) ? {} : { participants: [member] };
}

function hushed(member: Member): Member {
  return member.muted ? member : { ...member, muted: true, mutedByHost: true };
}

export function muteAll(state: LiveState, { by }: Commands['muteAll']): Change {
  requireHost(state, by);
  const open = state.participants
    .values()
    .filter(({ role, muted }) => !muted && role !== 'host' && role !== 'agent');
  return { participants: open.map(hushed).toArray() };
}

/** The person whom someone means to remove, if they may. */
export function removable(state: LiveState, by: Authority, participantId: string): Member {
  const member = subjectOf(state, by, participantId);
  if (by !== 'operator' && by.participantId === participantId) {
    throw new TuttiError('invalid_request', 'You cannot remove yourself. Leave the call instead.');
  }
  return member;
}

export function remove(state: LiveState, command: Commands['remove'], nowMs: number): Change {
  const { participantId: id } = command;
  const member = state.participants.get(id);
  // Someone who slipped out just now is barred all the same.
  const outsiders = [{ id, state: 'removed', atMs: nowMs } as const];
  return member ? depart(state, member, outsiders) : { outsiders };
}

export function move(state: LiveState, command: Commands['move'], nowMs: number): Change {
  const member = subjectOf(state, 'operator', command.participantId);
  const { token } = command;
  return depart(state, member, [{ id: member.id, state: 'moved', atMs: nowMs, token }]);
}

export function setPolicy(state: LiveState, command: Commands['setPolicy'], nowMs: number): Change {
  requireHost(state, command.by);
  const before = state.room.policy;
  const {
    locked = before.locked,
    waitingRoom = before.waitingRoom,
    stage = before.stage,
  } = command.policy;
  const policy = { locked, waitingRoom, stage };
  if (isDeepStrictEqual(policy, before)) return {};
  return {
    room: { ...state.room, policy },
    participants: stage === before.stage ? [] : restaged(state, stage),
    outsiders: locked || waitingRoom ? [] : answered(waiters(state), 'admitted', nowMs),
  };
}

/** A stage that is put up makes listeners of the attendees. Taken down, it leaves them muted. */
function restaged(state: LiveState, stage: boolean): Member[] {
  const attendees = state.participants
    .values()
    .filter((member) => member.role === 'attendee' && !onlyListens(member));
  return [...attendees].map((each) => (stage ? asListener(each) : { ...each, floor: 'speaker' }));
}
