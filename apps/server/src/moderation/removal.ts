import { TuttiError } from '@tutti/protocol';
import { removable, subjectOf, type Authority, type LiveRoom } from '@tutti/rooms';
import type { Services } from '../services.ts';

/** Long enough to reload the page late in a long call. */
const MOVED_INVITE_SECONDS = 12 * 60 * 60;

/** Takes someone out of a call, and stops the invite that they came by from working. */
export async function removeParticipant(
  live: LiveRoom,
  by: Authority,
  participantId: string,
  { calls, invites, shows }: Services,
): Promise<void> {
  await live.catchUp();
  const { grant } = removable(live.state, by, participantId);
  // Revoked first: if that fails they are still here, and the removal can be tried again.
  if (grant?.showId) await shows.removePerson(grant.showId, participantId);
  for (const invite of grant?.invites ?? []) {
    if (invite.roomId === live.state.room.roomId) await invites.revoke(invite);
  }
  await live.execute({ type: 'remove', participantId });
  calls.recordSoonIfEnded(live);
}

/** Takes someone out of a call, and sends them a personal invite to another room. */
export async function moveParticipant(
  live: LiveRoom,
  participantId: string,
  roomId: string,
  { calls, db, invites }: Services,
): Promise<void> {
  const { name, role, observer, grant } = subjectOf(live.state, 'operator', participantId);
  if (observer || role === 'agent') {
    throw new TuttiError('invalid_request', `${name} is only listening in, and cannot be moved.`);
  }
  const target = await db.rooms.purposeOf(roomId);
  const showId = grant?.showId ?? target.showId;
  if (showId) {
    throw new TuttiError(
      'conflict',
      `A show decides who is in its rooms. Use PATCH /v1/shows/${showId}/people/:personId.`,
    );
  }
  if (roomId === live.state.room.roomId) {
    throw new TuttiError('conflict', `${name} is in that room already.`);
  }
  const callId = target.oneCall ? await db.calls.openIdOf(roomId) : undefined;
  if (target.oneCall && !callId) {
    throw new TuttiError('conflict', 'That room was made for one call, which has ended.');
  }
  const moved = { participantId, atMs: Date.now(), origin: grant?.invites[0] };
  const terms = { roomId, callId, role, name, identity: grant?.identity, personal: true, moved };
  const { token } = await invites.issue(terms, MOVED_INVITE_SECONDS);
  await live.execute({ type: 'move', participantId, token });
  calls.recordSoonIfEnded(live);
}
