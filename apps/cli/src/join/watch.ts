import { Room, type ConnectionState } from '@tutti/client';
import type { ShowSession, ShowState } from '@tutti/client/show';
import type { Emit } from './events.ts';
import { watchRoom, watchWords } from './room-events.ts';
import { showChanges } from './show-events.ts';

/** Tells how things stand, and then all that happens. */
export function watch(session: Room | ShowSession, emit: Emit): void {
  if (session instanceof Room) watchRoom(session, 'joined', emit);
  else watchShow(session, emit);
}

function watchShow(session: ShowSession, emit: Emit): void {
  let arrivals = 0;
  const follow = (state: ShowState, previous?: ShowState): void => {
    const { room, broadcast, view, connection } = state;
    if (room && room !== previous?.room)
      onceReady(room, () => watchRoom(room, arrivals++ === 0 ? 'joined' : 'moved', emit));
    if (broadcast && broadcast !== previous?.broadcast) watchWords(broadcast, emit);
    if (view && view !== previous?.view)
      for (const event of showChanges(view, previous?.view)) emit(event);
    if (previous && isNews(connection, previous.connection))
      emit({ type: 'show_connection', status: connection.status });
  };
  follow(session.state);
  session.on('change', follow);
}

function isNews({ status }: ConnectionState, previous: ConnectionState): boolean {
  return status !== previous.status && status !== 'closed';
}

/** A room counts as reached when it can be heard, or is known not to be, or is not meant to be. */
function onceReady(room: Room, then: () => void): void {
  const check = (): void => {
    const { connection, audio } = room.state;
    if (connection.status !== 'connected' || audio.status === 'connecting') return;
    room.off('change', check);
    then();
  };
  room.on('change', check);
  check();
}
