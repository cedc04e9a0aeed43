import { straysIn, type LiveRoom } from '@tutti/rooms';
import type { LiveShow } from './live-show.ts';

/** Sends away everyone who is in a call of the show and does not belong there. */
export async function ejectStrays(show: LiveShow, room: LiveRoom): Promise<void> {
  const suspects = straysIn(show.state, room.state);
  if (suspects.size === 0) return;
  // Another server may have given them this place a moment ago.
  await show.refreshIfPossible();
  let judged = show.state;
  let strays = straysIn(judged, room.state);
  for (const participantId of suspects) {
    // Emptying a stage takes long enough for the show to move on.
    if (judged !== show.state) {
      judged = show.state;
      strays = straysIn(judged, room.state);
    }
    if (strays.has(participantId)) await room.execute({ type: 'eject', participantId });
  }
}
