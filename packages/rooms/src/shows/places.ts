import type { LiveState } from '../state.ts';
import { PERSON_PREFIX, visitorsOf, type Person, type ShowState } from './state.ts';

/** The ids of the rooms that someone belongs in. They talk in `room`, and only hear `broadcast`. */
export interface Places {
  room: string | null;
  broadcast: string | null;
}

export function placesOf(state: ShowState, person: Person): Places {
  const { phase, stageRoomId, backstageRoomId } = state;
  if (phase === 'ended') return { room: null, broadcast: null };
  if (person.role === 'host') return { room: stageRoomId, broadcast: null };
  const group =
    person.role === 'actor'
      ? visitorsOf(state, person.sceneId)
      : state.groups.find(({ id }) => id === person.groupId);
  return {
    room: group?.roomId ?? backstageRoomId,
    broadcast: phase === 'intro' || phase === 'finale' ? stageRoomId : null,
  };
}

function belongs(state: ShowState, person: Person | undefined, roomId: string): boolean {
  return person !== undefined && Object.values(placesOf(state, person)).includes(roomId);
}

export function roomsOf(state: ShowState): { id: string; name: string; stage: boolean }[] {
  return [
    { id: state.stageRoomId, name: 'Stage', stage: true },
    { id: state.backstageRoomId, name: 'Backstage', stage: false },
    ...state.groups.map(({ roomId, name }) => ({ id: roomId, name, stage: false })),
  ].map((room) => ({ ...room, name: `${state.name}: ${room.name}` }));
}

/** Whether a call may go on in a room. */
export function isInUse(state: ShowState, roomId: string): boolean {
  return state.phase !== 'ended' && roomsOf(state).some(({ id }) => id === roomId);
}

/** The ids of the show's people, past or present, who are in a call where they do not belong. */
export function straysIn(state: ShowState, call: LiveState): Set<string> {
  const strays = new Set(
    call.participants.keys().filter((id) => id.startsWith(`${PERSON_PREFIX}_`)),
  );
  for (const person of state.people) {
    if (strays.has(person.id) && belongs(state, person, call.room.roomId)) strays.delete(person.id);
  }
  return strays;
}

/** The ids of the rooms in which a change took away someone's place. */
export function vacatedRooms(before: ShowState, after: ShowState): Set<string> {
  // Within a phase, only actors move without a change of their own.
  const movers = before.people.filter(
    (person, at) =>
      before.phase !== after.phase || person.role === 'actor' || after.people[at] !== person,
  );
  const moverIds = new Set(movers.map(({ id }) => id));
  const people = new Map(
    after.people.filter(({ id }) => moverIds.has(id)).map((person) => [person.id, person]),
  );
  const vacated = new Set<string>();
  for (const person of movers) {
    const { room, broadcast } = placesOf(before, person);
    for (const roomId of [room, broadcast]) {
      if (roomId && !belongs(after, people.get(person.id), roomId)) vacated.add(roomId);
    }
  }
  return vacated;
}
