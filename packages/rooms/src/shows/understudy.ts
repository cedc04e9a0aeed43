import { newSeat } from '../rules/agents.ts';
import type { LiveSeat, LiveState, Part } from '../state.ts';
import {
  actorOf,
  entryOf,
  seatIdOf,
  visitOf,
  type Attendance,
  type Group,
  type Moment,
  type ShowState,
  type Visit,
} from './state.ts';

/** Time for an actor's page to leave backstage and join the group, on a slow phone. */
export const ARRIVAL_GRACE_MS = 6000;
/** Most dropped sockets are back within this time, and their audio never stopped. */
export const DROP_GRACE_MS = 3000;

/** Where a visit's actor is, going by the group's call if it has one. */
export function attendanceIn(
  state: ShowState,
  visit: Visit,
  call: LiveState | undefined,
  { nowMs, online }: Pick<Moment, 'nowMs' | 'online'>,
): Attendance {
  const actor = actorOf(state, visit.sceneId);
  if (!actor) return 'away';
  const member = call?.participants.get(actor.id);
  if (member?.connected) return 'present';
  if (member) {
    return nowMs - (member.disconnectedAtMs ?? nowMs) < DROP_GRACE_MS ? visit.attendance : 'away';
  }
  const onTheWay =
    visit.attendance === 'expected' &&
    online.has(actor.id) &&
    nowMs - visit.startedAtMs < ARRIVAL_GRACE_MS;
  return onTheWay ? 'expected' : 'away';
}

/** The seat that a group's call should have, given the one that it has. Null for none. */
export function seatFor(
  state: ShowState,
  group: Group,
  attendance: Attendance,
  seated: LiveSeat | undefined,
): LiveSeat | null {
  const visit = visitOf(group);
  if (!visit) return null;
  const { agentId, character } = entryOf(state.scenes, 'scene', visit.sceneId);
  if (!agentId) return null;

  const understudy = attendance === 'away' ? 'stepped_in' : 'waiting';
  const standing = actorOf(state, visit.sceneId) ? understudy : 'lead';
  const participantId = seatIdOf(visit);
  const { name } = character;
  const kept = seated?.participantId === participantId ? seated : undefined;
  const seat = kept ?? newSeat({ id: agentId, name }, { mode: 'always', pace: 'balanced' });
  // An operator who has silenced a character is overruled only by a change of standing.
  const silenced =
    standing === 'waiting' || (kept?.part?.standing === standing && kept.controls.silenced);
  return {
    ...seat,
    participantId,
    name,
    controls: { ...seat.controls, silenced },
    part: partFor(state, group, visit, standing),
  };
}

function partFor(state: ShowState, group: Group, visit: Visit, standing: Part['standing']): Part {
  const scene = entryOf(state.scenes, 'scene', visit.sceneId);
  const things = (ids: string[]): Part['inventory'] =>
    ids.map((id) => {
      const { name, description } = entryOf(state.items, 'item', id);
      return { name, description };
    });
  return {
    scene: { name: scene.name, description: scene.description },
    brief: scene.character.brief,
    greeting: scene.character.greeting,
    groupName: group.name,
    inventory: things(group.inventory),
    itemNames: [...new Set(state.items.map(({ name }) => name))],
    history: group.history.slice(0, -1).map(({ sceneId, givenIds, takenIds }) => {
      const { name, character } = entryOf(state.scenes, 'scene', sceneId);
      return {
        scene: name,
        character: character.name,
        given: things(givenIds).map((item) => item.name),
        taken: things(takenIds).map((item) => item.name),
      };
    }),
    sinceMs: visit.startedAtMs,
    standing,
  };
}
