import { TuttiError } from '@tutti/protocol';
import type { ShowCommands } from './commands.ts';
import {
  entryOf,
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

export function give(state: ShowState, command: ShowCommands['give']): ShowState {
  const { group, visit, itemId } = exchange(state, command);
  if (group.inventory.includes(itemId)) return state;
  const inventory = [...group.inventory, itemId];
  const givenIds = [...new Set([...visit.givenIds, itemId])];
  return withGroup(state, withVisit({ ...group, inventory }, { ...visit, givenIds }));
}

export function take(state: ShowState, command: ShowCommands['take']): ShowState {
  const { group, visit, itemId } = exchange(state, command);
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
): { group: Group; visit: Visit; itemId: string } {
  const group = visitorsOf(state, ownScene(state, by).id);
  const visit = group && visitOf(group);
  if (!visit || group.id !== groupId) {
    throw new TuttiError('conflict', 'That group is not in your scene.');
  }
  return { group, visit, itemId: entryOf(state.items, 'item', itemId).id };
}
