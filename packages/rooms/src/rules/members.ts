import { LIMITS, TuttiError } from '@tutti/protocol';
import type { LiveState, Member } from '../state.ts';
import type { Authority, Sender } from './commands.ts';

export function replaced(): TuttiError {
  return new TuttiError('replaced', 'You joined this call from another tab or device.');
}

export function notJoined(): TuttiError {
  return new TuttiError('not_joined', 'You are not in this call.');
}

export function memberOf(state: LiveState, sender: Sender): Member {
  const member = state.participants.get(sender.participantId);
  if (!member) throw notJoined();
  if (!sender.companion && member.link?.sessionId !== sender.sessionId) throw replaced();
  return member;
}

export function requireHost(state: LiveState, by: Authority): void {
  if (by !== 'operator' && memberOf(state, by).role !== 'host') {
    throw new TuttiError('forbidden', 'Only a host can do that.');
  }
}

/** An observer, or the audience on a show's stage. No host can give them a voice. */
export function onlyListens({ grant }: Member): boolean {
  return grant !== null && grant.presence !== 'full';
}

/** The sender, unless they are only here to listen. */
export function contributorOf(state: LiveState, sender: Sender): Member {
  const member = memberOf(state, sender);
  if (onlyListens(member)) throw new TuttiError('forbidden', 'You can only listen here.');
  return member;
}

/** The person whom a host or the operator means to act on. */
export function subjectOf(state: LiveState, by: Authority, participantId: string): Member {
  requireHost(state, by);
  const member = state.participants.get(participantId);
  if (!member) {
    throw new TuttiError('not_found', `Nobody in this call has the id ${participantId}.`);
  }
  if (member.role === 'agent') {
    throw new TuttiError('invalid_request', `${member.name} is an agent. Use its own controls.`);
  }
  return member;
}

/** Whether a media node forwards what their microphone sends. */
export function isAudible({ muted, floor, observer }: Member): boolean {
  return !muted && floor === 'speaker' && !observer;
}

export function keepsCallGoing({ role, observer }: Member): boolean {
  return role !== 'agent' && !observer;
}

/** No two commands make the same version, so a version is a source that nobody else has had. */
export function freshSource(state: LiveState, nth = 0): number {
  return (state.version + 1) * LIMITS.agentsPerCall + nth;
}
