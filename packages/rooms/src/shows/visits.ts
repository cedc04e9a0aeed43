import { TuttiError, VISITS_PER_GROUP, type SceneView } from '@tutti/protocol';
import type { ShowCommands } from './commands.ts';
import {
  actorOf,
  entryOf,
  membersOf,
  visitOf,
  visitorsOf,
  withEntry,
  withGroup,
  type Group,
  type Moment,
  type Scene,
  type ShowState,
  type Visit,
} from './state.ts';
import { chooserOf, withNextTurn } from './turns.ts';

/** Who plays a scene now, or would if a group came. */
export function playerOf(
  state: ShowState,
  scene: Scene,
  online: ReadonlySet<string>,
): SceneView['playedBy'] {
  const actor = actorOf(state, scene.id);
  if (!actor) return scene.agentId ? 'agent' : null;
  const visitors = visitorsOf(state, scene.id);
  const attendance = visitors && visitOf(visitors)?.attendance;
  if (attendance === 'present' || (attendance !== 'away' && online.has(actor.id))) return 'actor';
  return scene.agentId ? 'understudy' : null;
}

export function setPhase(
  state: ShowState,
  { phase }: ShowCommands['phase'],
  { nowMs }: Moment,
): ShowState {
  if (phase === state.phase) return state;
  return { ...state, phase, groups: state.groups.map((group) => left(state, group, nowMs)) };
}

export function look(state: ShowState, { by, sceneId }: ShowCommands['look']): ShowState {
  const group = ownGroup(state, by);
  requireFreePlay(state);
  return withGroup(state, { ...group, lookingAtId: entryOf(state.scenes, 'scene', sceneId).id });
}

export function choose(
  state: ShowState,
  { by, sceneId }: ShowCommands['choose'],
  moment: Moment,
): ShowState {
  const group = ownGroup(state, by);
  requireFreePlay(state);
  requireChooser(state, group, by, moment);
  const visit = visitOf(group);
  // A double tap, or a request sent again after a lost reply.
  if (visit?.sceneId === sceneId) return state;
  if (visit) throw new TuttiError('conflict', 'Your group is in a scene. Leave it first.');
  return entered(state, group, sceneId, moment);
}

export function endVisit(
  state: ShowState,
  { by }: ShowCommands['endVisit'],
  moment: Moment,
): ShowState {
  const person = entryOf(state.people, 'person', by);
  const group = person.role === 'actor' ? visitorsOf(state, person.sceneId) : ownGroup(state, by);
  // The actor and the chooser may both end it at once.
  if (!group || !visitOf(group)) return state;
  if (person.role !== 'actor') requireChooser(state, group, by, moment);
  return withGroup(state, left(state, group, moment.nowMs));
}

export function moveGroup(
  state: ShowState,
  { groupId, sceneId }: ShowCommands['moveGroup'],
  moment: Moment,
): ShowState {
  const group = entryOf(state.groups, 'group', groupId);
  if (visitOf(group)?.sceneId === sceneId) return state;
  const outside = left(state, group, moment.nowMs);
  if (sceneId === null) return withGroup(state, outside);
  requireFreePlay(state);
  return entered(state, outside, sceneId, moment);
}

export function attend(state: ShowState, command: ShowCommands['attend']): ShowState {
  const group = state.groups.find(({ id }) => id === command.groupId);
  const visit = group && visitOf(group);
  if (!group || visit?.id !== command.visitId) return state;
  return withGroup(state, withVisit(group, { ...visit, attendance: command.attendance }));
}

export function withVisit(group: Group, visit: Visit): Group {
  return { ...group, history: withEntry(group.history, visit) };
}

function entered(state: ShowState, group: Group, sceneId: string, moment: Moment): ShowState {
  const scene = entryOf(state.scenes, 'scene', sceneId);
  if (visitorsOf(state, sceneId)) {
    throw new TuttiError('conflict', `Another group is in ${scene.name}. Choose another scene.`);
  }
  const player = playerOf(state, scene, moment.online);
  if (!player) throw new TuttiError('conflict', `Nobody is there to play ${scene.name}.`);
  const visit: Visit = {
    id: moment.newId('visit'),
    sceneId,
    startedAtMs: moment.nowMs,
    endedAtMs: null,
    givenIds: [],
    takenIds: [],
    attendance: player === 'actor' ? 'expected' : 'away',
  };
  const chooser = chooserOf(group, membersOf(state, group.id), moment.online);
  return withGroup(state, {
    ...group,
    history: [...group.history, visit].slice(-VISITS_PER_GROUP),
    lookingAtId: sceneId,
    turnId: chooser?.id ?? group.turnId,
  });
}

function left(state: ShowState, group: Group, nowMs: number): Group {
  const visit = visitOf(group);
  if (!visit) return group;
  const ended = withVisit({ ...group, lookingAtId: null }, { ...visit, endedAtMs: nowMs });
  return withNextTurn(ended, membersOf(state, group.id));
}

function ownGroup(state: ShowState, personId: string): Group {
  const { groupId } = entryOf(state.people, 'person', personId);
  if (!groupId) throw new TuttiError('forbidden', 'Only a member of a group can do that.');
  return entryOf(state.groups, 'group', groupId);
}

function requireFreePlay({ phase }: ShowState): void {
  if (phase !== 'free_play') throw new TuttiError('conflict', 'Scenes are open only in free play.');
}

function requireChooser(state: ShowState, group: Group, personId: string, moment: Moment): void {
  const chooser = chooserOf(group, membersOf(state, group.id), moment.online);
  if (chooser?.id === personId) return;
  throw new TuttiError('forbidden', `It is ${chooser ? `${chooser.name}'s` : 'not your'} turn.`);
}
