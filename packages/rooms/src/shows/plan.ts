import { TuttiError, type ShowPlan } from '@tutti/protocol';
import type { ShowCommands } from './commands.ts';
import {
  membersOf,
  nameKey,
  visitorsOf,
  type Group,
  type Moment,
  type Scene,
  type ShowState,
} from './state.ts';

export function newShow(plan: ShowPlan, moment: Moment): ShowState {
  const empty: ShowState = {
    ...plan,
    id: moment.newId('show'),
    phase: 'lobby',
    createdAt: new Date(moment.nowMs).toISOString(),
    stageRoomId: moment.newId('room'),
    backstageRoomId: moment.newId('room'),
    groups: [],
    scenes: [],
    items: [],
    people: [],
  };
  return applyPlan(empty, { plan }, moment);
}

export function applyPlan(
  state: ShowState,
  { plan }: ShowCommands['plan'],
  { newId }: Moment,
): ShowState {
  requireDistinct(plan);
  const scenes = plan.scenes.map(({ id = newId('scene'), character, ...rest }): Scene => {
    const before = state.scenes.find((scene) => scene.id === id)?.character;
    const { name, brief = before?.brief ?? '', greeting = before?.greeting ?? '' } = character;
    return { id, ...rest, character: { name, brief, greeting } };
  });
  const items = plan.items.map(({ id = newId('item'), ...rest }) => ({ id, ...rest }));
  const sceneIds = new Set(scenes.map(({ id }) => id));
  const itemIds = new Set(items.map(({ id }) => id));
  const groups = plan.groups.map(({ id = newId('group'), name }): Group => {
    const before = state.groups.find((group) => group.id === id);
    if (before) return { ...pruned(before, sceneIds, itemIds), name };
    const roomId = newId('room');
    return { id, name, roomId, inventory: [], history: [], lookingAtId: null, turnId: null };
  });
  const people = state.people.map((person) =>
    person.sceneId && !sceneIds.has(person.sceneId) ? { ...person, sceneId: null } : person,
  );
  const startsAt = new Date(plan.startsAt).toISOString();
  const planned = { ...state, ...plan, startsAt, groups, scenes, items, people };
  requireSafe(state, planned);
  return planned;
}

function requireDistinct(plan: ShowPlan): void {
  const refuseRepeat = (values: (string | undefined)[], what: string): void => {
    const repeat = values.find((value, at) => value !== undefined && values.indexOf(value) < at);
    if (repeat) throw new TuttiError('invalid_request', `Two ${what} "${repeat}".`);
  };
  for (const kind of ['groups', 'scenes', 'items'] as const) {
    refuseRepeat(
      plan[kind].map(({ id }) => id),
      `${kind} have the id`,
    );
  }
  // An attendee list finds a group by its name.
  refuseRepeat(
    plan.groups.map(({ name }) => nameKey(name)),
    'groups have the name',
  );
}

function pruned(group: Group, sceneIds: ReadonlySet<string>, itemIds: ReadonlySet<string>): Group {
  const kept = (ids: string[]): string[] => ids.filter((id) => itemIds.has(id));
  return {
    ...group,
    inventory: kept(group.inventory),
    history: group.history
      .filter(({ sceneId }) => sceneIds.has(sceneId))
      .map((visit) => ({
        ...visit,
        givenIds: kept(visit.givenIds),
        takenIds: kept(visit.takenIds),
      })),
    lookingAtId: group.lookingAtId && sceneIds.has(group.lookingAtId) ? group.lookingAtId : null,
  };
}

/** Nobody is left without a group, and outside the lobby no group loses any of its story. */
function requireSafe(before: ShowState, after: ShowState): void {
  const refuse = (message: string): never => {
    throw new TuttiError('conflict', message);
  };
  const dropped = (kind: 'groups' | 'scenes' | 'items'): { id: string; name: string }[] =>
    before[kind].filter(({ id }) => !after[kind].some((entry) => entry.id === id));

  for (const { id, name } of dropped('groups')) {
    if (membersOf(before, id).length > 0) refuse(`${name} has members. Move them first.`);
  }
  if (before.phase === 'lobby') return;
  const visits = before.groups.flatMap(({ history }) => history);
  const advice = 'so it can be removed only in the lobby phase.';
  for (const { id, name } of dropped('scenes')) {
    if (visits.some(({ sceneId }) => sceneId === id)) refuse(`${name} has had a visit, ${advice}`);
  }
  const handled = new Set([
    ...before.groups.flatMap(({ inventory }) => inventory),
    ...visits.flatMap(({ givenIds, takenIds }) => [...givenIds, ...takenIds]),
  ]);
  for (const { id, name } of dropped('items')) {
    if (handled.has(id)) refuse(`${name} has been given to a group, ${advice}`);
  }
  for (const { id, name, agentId } of before.scenes) {
    const recast = after.scenes.some((scene) => scene.id === id && scene.agentId !== agentId);
    if (agentId && recast && visitorsOf(before, id)) {
      refuse(`A group is in ${name}. End the visit before you change its agent.`);
    }
  }
}
