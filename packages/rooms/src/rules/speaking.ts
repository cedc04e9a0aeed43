import { TuttiError } from '@tutti/protocol';
import type { Change, LiveState, Member } from '../state.ts';
import type { Commands } from './commands.ts';
import { contributorOf, memberOf } from './members.ts';

// What people decide for themselves: their microphone, their hand and the floor.

export function mute(state: LiveState, { by, muted }: Commands['mute']): Change {
  const member = memberOf(state, by);
  if (member.muted === muted) return {};
  if (!muted && member.floor !== 'speaker') {
    throw new TuttiError('forbidden', 'Only speakers can unmute. You are here as a listener.');
  }
  return { participants: [{ ...member, muted, mutedByHost: false }] };
}

export function hand(state: LiveState, { by, raised }: Commands['hand'], nowMs: number): Change {
  const member = contributorOf(state, by);
  if ((member.handRaisedAtMs !== null) === raised) return {};
  const handRaisedAtMs = raised ? nextHandMs(state, nowMs) : null;
  return { participants: [{ ...member, handRaisedAtMs }] };
}

/** Later than every hand that is up, even within one millisecond or when servers' clocks differ. */
function nextHandMs({ room, participants }: LiveState, nowMs: number): number {
  return participants
    .values()
    .reduce(
      (atMs, { handRaisedAtMs }) => Math.max(atMs, (handRaisedAtMs ?? -1) + 1),
      nowMs - room.startedAtMs,
    );
}

export function takeFloor(state: LiveState, { by, speak }: Commands['takeFloor']): Change {
  const member = contributorOf(state, by);
  if (member.floor === (speak ? 'speaker' : 'listener')) return {};
  if (!speak) return { participants: [{ ...movedDown(state, member), handRaisedAtMs: null }] };
  if (member.floor !== 'invited') {
    throw new TuttiError('forbidden', 'A host must invite you to speak. Raise your hand to ask.');
  }
  return { participants: [{ ...member, floor: 'speaker', handRaisedAtMs: null }] };
}

export function movedDown(state: LiveState, member: Member): Member {
  if (!state.room.policy.stage) {
    throw new TuttiError('conflict', 'This call has no stage, so it has no listeners.');
  }
  if (member.role !== 'attendee') {
    throw new TuttiError('conflict', 'Only an attendee can be a listener.');
  }
  return asListener(member);
}

export function asListener(member: Member): Member {
  return { ...member, floor: 'listener', muted: true };
}
