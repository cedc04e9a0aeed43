import { TuttiError } from '@tutti/protocol';
import type { ShowCommands } from './commands.ts';
import {
  entryOf,
  seatIdOf,
  visitOf,
  visitorsOf,
  withEntry,
  withGroup,
  type Group,
  type Scene,
  type ShowState,
  type Visit,
} from './state.ts';
import { withVisit } from './visits.ts';

interface Exchange {
  group: Group;
  visit: Visit;
  itemId: string;
}

export function give(state: ShowState, command: ShowCommands['give']): ShowState {
  return given(state, exchange(state, command));
}

export function take(state: ShowState, command: ShowCommands['take']): ShowState {
  return taken(state, exchange(state, command));
}

/** Unlike an actor's second tap, an exchange that changes nothing is refused: the agent must know. */
export function agentExchange(
  state: ShowState,
  { seatId, action, itemName }: ShowCommands['agentExchange'],
): ShowState {
  const group = state.groups.find(({ history }) => history.some((v) => seatIdOf(v) === seatId));
  const visit = group && visitOf(group);
  if (!visit || seatIdOf(visit) !== seatId) {
    throw new TuttiError('conflict', 'The group has left your scene.');
  }
  const named = state.items.filter(({ name }) => name === itemName);
  if (named.length === 0) throw new TuttiError('not_found', `This show has no ${itemName}.`);
  const item = named.find(({ id }) => group.inventory.includes(id) === (action === 'take'));
  if (!item) {
    const has = action === 'give' ? 'already has' : 'does not have';
    throw new TuttiError('conflict', `The group ${has} ${itemName}.`);
  }
  return (action === 'give' ? given : taken)(state, { group, visit, itemId: item.id });
}

function given(state: ShowState, { group, visit, itemId }: Exchange): ShowState {
  if (group.inventory.includes(itemId)) return state;
  const inventory = [...group.inventory, itemId];
  const givenIds = [...new Set([...visit.givenIds, itemId])];
  return withGroup(state, withVisit({ ...group, inventory }, { ...visit, givenIds }));
}

function taken(state: ShowState, { group, visit, itemId }: Exchange): ShowState {
  if (!group.inventory.includes(itemId)) return state;
  const inventory = group.inventory.filter((id) => id !== itemId);
  const takenIds = [...new Set([...visit.takenIds, itemId])];
  return withGroup(state, withVisit({ ...group, inventory }, { ...visit, takenIds }));
}

export function editCharacter(
  state: ShowState,
  { by, changes }: ShowCommands['character'],
): ShowState {
  const scene = ownScene(state, by);
  const character = { ...scene.character, ...changes };
  return { ...state, scenes: withEntry(state.scenes, { ...scene, character }) };
}

function ownScene(state: ShowState, personId: string): Scene {
  const { sceneId } = entryOf(state.people, 'person', personId);
  if (!sceneId) throw new TuttiError('forbidden', 'Only the actor of a scene can do that.');
  return entryOf(state.scenes, 'scene', sceneId);
}

function exchange(
  state: ShowState,
  { by, groupId, itemId }: ShowCommands['give' | 'take'],
): Exchange {
  const group = visitorsOf(state, ownScene(state, by).id);
  const visit = group && visitOf(group);
  if (!visit || group.id !== groupId) {
    throw new TuttiError('conflict', 'That group is not in your scene.');
  }
  return { group, visit, itemId: entryOf(state.items, 'item', itemId).id };
}
