import { LIMITS, TuttiError } from '@tutti/protocol';
import type { ShowCommands } from './commands.ts';
import {
  actorOf,
  entryOf,
  membersOf,
  withEntry,
  withGroup,
  type Moment,
  type Person,
  type ShowState,
} from './state.ts';
import { withNextTurn } from './turns.ts';

export function addPerson(state: ShowState, command: ShowCommands['addPerson']): ShowState {
  const { name, role, email, sceneId } = command.person;
  if (state.people.length >= LIMITS.peoplePerShow) {
    throw new TuttiError('conflict', `A show holds at most ${LIMITS.peoplePerShow} people.`);
  }
  const person: Person = {
    id: command.personId,
    name,
    role,
    email: email?.toLowerCase() ?? null,
    groupId: null,
    sceneId: null,
    cues: [],
  };
  const groupId =
    command.person.groupId ?? (role === 'attendee' ? groupWithRoom(state) : undefined);
  const added = { ...state, people: [...state.people, person] };
  return movePerson(added, { personId: person.id, groupId, sceneId });
}

export function movePerson(state: ShowState, command: ShowCommands['movePerson']): ShowState {
  const person = entryOf(state.people, 'person', command.personId);
  const { groupId = person.groupId, sceneId = person.sceneId } = command;
  if (groupId !== null && groupId !== person.groupId) requireSeat(state, person, groupId);
  if (sceneId !== null && sceneId !== person.sceneId) requirePart(state, person, sceneId);
  const passed = groupId === person.groupId ? state : withoutTurn(state, person);
  return { ...passed, people: withEntry(state.people, { ...person, groupId, sceneId }) };
}

export function removePerson(state: ShowState, command: ShowCommands['removePerson']): ShowState {
  const person = entryOf(state.people, 'person', command.personId);
  return {
    ...withoutTurn(state, person),
    people: state.people.filter((other) => other !== person),
  };
}

export function sendCue(
  state: ShowState,
  { personId, text }: ShowCommands['cue'],
  { nowMs, newId }: Moment,
): ShowState {
  const person = entryOf(state.people, 'person', personId);
  if (person.role === 'attendee') {
    throw new TuttiError('invalid_request', 'A cue goes to an actor or a host.');
  }
  const cue = { id: newId('cue'), text, sentAtMs: nowMs };
  const cues = [...person.cues, cue].slice(-LIMITS.cuesPerPerson);
  return { ...state, people: withEntry(state.people, { ...person, cues }) };
}

/** Passes the turn on, if it is with someone who is about to leave their group. */
export function withoutTurn(state: ShowState, person: Person): ShowState {
  const group = state.groups.find(({ turnId }) => turnId === person.id);
  return group ? withGroup(state, withNextTurn(group, membersOf(state, group.id))) : state;
}

export const GROUPS_FULL = 'Every group is full. Add a group, or raise the group size';

function groupWithRoom(state: ShowState): string {
  const group = state.groups.find(({ id }) => membersOf(state, id).length < state.groupSize);
  if (!group) throw new TuttiError('conflict', `${GROUPS_FULL}.`);
  return group.id;
}

function requireSeat(state: ShowState, person: Person, groupId: string): void {
  if (person.role !== 'attendee') {
    throw new TuttiError('invalid_request', 'Only an attendee can be in a group.');
  }
  const { name } = entryOf(state.groups, 'group', groupId);
  if (membersOf(state, groupId).length >= LIMITS.peoplePerGroup) {
    throw new TuttiError('conflict', `${name} has ${LIMITS.peoplePerGroup} people, and is full.`);
  }
}

function requirePart(state: ShowState, person: Person, sceneId: string): void {
  if (person.role !== 'actor') {
    throw new TuttiError('invalid_request', 'Only an actor can play a scene.');
  }
  const { name } = entryOf(state.scenes, 'scene', sceneId);
  const actor = actorOf(state, sceneId);
  if (actor) throw new TuttiError('conflict', `${actor.name} plays ${name}. Move them out first.`);
}
