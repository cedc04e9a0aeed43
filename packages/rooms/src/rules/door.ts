import { LIMITS, TuttiError, type WaitingPerson } from '@tutti/protocol';
import type { Change, LiveState, Outsider } from '../state.ts';
import type { Commands, Entrant } from './commands.ts';
import { requireHost } from './members.ts';

// Who gets in: the lock, the waiting room, and what becomes of someone who was sent away.

/** Long enough for a tunnel or a server restart, short enough that a ghost is soon gone. */
export const RETURN_GRACE_MS = 30_000;

/** Tells someone that they belong in another room now. `token` is their invite to it. */
export class Moved extends TuttiError {
  readonly token: string;

  constructor(token: string) {
    super('conflict', 'You were moved to another room.');
    this.token = token;
  }
}

/** What to tell someone who was sent away, or undefined when they were not. */
export function dismissalOf(outsider: Outsider | undefined): TuttiError | undefined {
  switch (outsider?.state) {
    case 'removed':
    case 'ejected':
      return new TuttiError('removed', 'You were removed from this call.');
    case 'refused':
      return new TuttiError('forbidden', 'A host did not let you in.');
    case 'moved':
      return new Moved(outsider.token);
    default:
      return undefined;
  }
}

/** Someone who was removed stays out. Someone who was moved comes back only by joining afresh. */
export function requireWelcome(state: LiveState, participantId: string, resuming: boolean): void {
  const outsider = state.outsiders.get(participantId);
  const barred = outsider?.state === 'removed' || (outsider?.state === 'moved' && resuming);
  const dismissal = barred && dismissalOf(outsider);
  if (dismissal) throw dismissal;
}

/** Tells whether someone must wait to be let in. Throws when they may not even wait. */
export function mustWait(state: LiveState, entrant: Entrant, nowMs: number): boolean {
  const { participantId, grant, vouchedFor } = entrant;
  if (state.participants.has(participantId) || vouchedFor) return false;
  const outsider = state.outsiders.get(participantId);
  const left = outsider?.state === 'left' ? outsider : undefined;
  const role = left?.standing.role ?? grant.role;
  if (role === 'host' || grant.presence === 'observer' || outsider?.state === 'admitted') {
    return false;
  }
  const { locked, waitingRoom } = state.room.policy;
  // A page that is reloaded leaves and joins again.
  const isComingBack = left && (left.dropped || nowMs - left.atMs < RETURN_GRACE_MS);
  if (locked && !isComingBack && outsider?.state !== 'waiting') {
    throw new TuttiError('room_locked', 'A host has locked this call. Ask them to unlock it.');
  }
  return waitingRoom ? !left : outsider?.state === 'waiting' && locked;
}

/** Puts someone in the waiting room, unless there is nothing to wait for any more. */
export function wait(state: LiveState, command: Commands['wait'], nowMs: number): Change {
  const { participantId: id, name, link } = command;
  requireWelcome(state, id, false);
  if (!mustWait(state, command, nowMs)) return {};
  const known = state.outsiders.get(id);
  const place = known?.state === 'waiting' ? known : undefined;
  if (!place && waiters(state).length >= LIMITS.waitingPerCall) {
    const most = LIMITS.waitingPerCall;
    throw new TuttiError('room_full', `A waiting room holds at most ${most} people.`);
  }
  const sinceMs = place?.sinceMs ?? nowMs - state.room.startedAtMs;
  return { outsiders: [{ id, state: 'waiting', atMs: nowMs, name, sinceMs, link }] };
}

/** They are off the list at once, but have their place back if they return soon. */
export function stopWaiting(
  state: LiveState,
  { participantId, socketId }: Commands['stopWaiting'],
  nowMs: number,
): Change {
  const outsider = state.outsiders.get(participantId);
  if (outsider?.state !== 'waiting' || outsider.link?.socketId !== socketId) return {};
  return { outsiders: [{ ...outsider, link: null, atMs: nowMs }] };
}

export function admit(state: LiveState, command: Commands['admit'], nowMs: number): Change {
  const { by, participantId } = command;
  requireHost(state, by);
  const chosen = waiters(state).filter(({ id, link }) =>
    participantId === undefined ? link !== null : id === participantId,
  );
  if (participantId !== undefined && chosen.length === 0) {
    throw new TuttiError('not_found', `Nobody is waiting with the id ${participantId}.`);
  }
  return { outsiders: answered(chosen, command.admit ? 'admitted' : 'refused', nowMs) };
}

export function answered(
  people: Outsider[],
  state: 'admitted' | 'refused',
  atMs: number,
): Outsider[] {
  return people.map(({ id }) => ({ id, state, atMs }));
}

export function waiters(state: LiveState): Extract<Outsider, { state: 'waiting' }>[] {
  return [...state.outsiders.values()].filter((outsider) => outsider.state === 'waiting');
}

/** What hosts are shown: who is at the door now, longest first. */
export function waitingList(state: LiveState): WaitingPerson[] {
  return waiters(state)
    .filter(({ link }) => link !== null)
    .map(({ id, name, sinceMs }) => ({ id, name, sinceMs }))
    .toSorted((a, b) => a.sinceMs - b.sinceMs);
}
