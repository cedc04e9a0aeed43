import type {
  CastPerson,
  GroupView,
  SceneView,
  ShowItem,
  ShowPerson,
  ShowPreview,
  ShowRecord,
  ShowView,
} from '@tutti/protocol';
import { placesOf, type Places } from './places.ts';
import {
  actorOf,
  entryOf,
  visitOf,
  visitorsOf,
  type Group,
  type Person,
  type Scene,
  type ShowState,
} from './state.ts';
import { chooserOf } from './turns.ts';
import { playerOf } from './visits.ts';

/** A view whose places are still room ids. The server signs an invite for each. */
export type UnsignedView = Omit<ShowView, keyof Places> & Places;

/**
 * What each person may know of a show at one moment. Every field is picked by name, so that nothing
 * added to the state reaches a view by accident. People who see the same part get the same object.
 */
export class ShowViews {
  readonly state: ShowState;
  readonly online: ReadonlySet<string>;
  readonly #people: Map<string, Person>;
  readonly #scenes: SceneView[];
  readonly #groups: GroupView[];
  readonly #byGroup = new Map<string | null, { group: GroupView; items: ShowItem[] }>();

  constructor(state: ShowState, online: ReadonlySet<string>) {
    this.state = state;
    this.online = online;
    this.#people = new Map(state.people.map((person) => [person.id, person]));
    this.#scenes = state.scenes.map((scene) => this.#sceneView(scene));
    const members = Map.groupBy(state.people, ({ groupId }) => groupId);
    this.#groups = state.groups.map((group) => {
      const view = this.#groupView(group, members.get(group.id) ?? []);
      this.#byGroup.set(group.id, { group: view, items: itemsKnownTo(state, group) });
      return view;
    });
  }

  person(personId: string): Person | undefined {
    return this.#people.get(personId);
  }

  viewFor(person: Person): UnsignedView {
    const { state } = this;
    const scene = person.sceneId ? entryOf(state.scenes, 'scene', person.sceneId) : undefined;
    const seen = this.#byGroup.get((scene && visitorsOf(state, scene.id)?.id) ?? person.groupId);
    return {
      name: state.name,
      phase: state.phase,
      startsAt: state.startsAt,
      endUrl: this.#endUrl(),
      self: this.#personView(person),
      scenes: this.#scenes,
      items: person.role === 'attendee' ? (seen?.items ?? []) : state.items,
      group: seen?.group ?? null,
      groups: person.role === 'host' ? this.#groups : [],
      part: scene ? { sceneId: scene.id, character: scene.character } : null,
      cues: person.cues,
      ...placesOf(state, person),
    };
  }

  previewFor({ name, role, groupId }: Person): ShowPreview {
    const { state } = this;
    return {
      showName: state.name,
      name,
      role,
      phase: state.phase,
      startsAt: state.startsAt,
      endUrl: this.#endUrl(),
      groupName: this.#byGroup.get(groupId)?.group.name ?? null,
      hasAgents: role !== 'host' && state.scenes.some(({ agentId }) => agentId !== null),
    };
  }

  castPerson(person: Person): CastPerson {
    return { ...person, online: this.online.has(person.id) };
  }

  /** For an operator. */
  record(): ShowRecord {
    const { state } = this;
    return {
      ...state,
      groups: state.groups.map(({ id, roomId }) => ({
        ...entryOf(this.#groups, 'group', id),
        roomId,
      })),
      scenes: state.scenes.map(({ id, character, agentId }) => ({
        ...entryOf(this.#scenes, 'scene', id),
        character,
        agentId,
        actorId: actorOf(state, id)?.id ?? null,
        groupId: visitorsOf(state, id)?.id ?? null,
      })),
      people: state.people.map((person) => this.castPerson(person)),
    };
  }

  #endUrl(): string | null {
    return this.state.phase === 'ended' ? this.state.endUrl : null;
  }

  #personView({ id, name, role }: Person): ShowPerson {
    return { id, name, role, online: this.online.has(id) };
  }

  #sceneView(scene: Scene): SceneView {
    const { id, name, description, character } = scene;
    const playedBy = playerOf(this.state, scene, this.online);
    const vacant = playedBy ? 'open' : 'closed';
    const status = visitorsOf(this.state, id) ? 'occupied' : vacant;
    return { id, name, description, characterName: character.name, status, playedBy };
  }

  #groupView(group: Group, members: Person[]): GroupView {
    return {
      id: group.id,
      name: group.name,
      members: members.map((member) => this.#personView(member)),
      inventory: group.inventory,
      history: group.history.map(({ sceneId, startedAtMs, endedAtMs, givenIds, takenIds }) => ({
        sceneId,
        startedAtMs,
        endedAtMs,
        givenIds,
        takenIds,
      })),
      sceneId: visitOf(group)?.sceneId ?? null,
      lookingAtId: group.lookingAtId,
      chooserId: chooserOf(group, members, this.online)?.id ?? null,
    };
  }
}

function itemsKnownTo(state: ShowState, { inventory, history }: Group): ShowItem[] {
  const known = new Set([
    ...inventory,
    ...history.flatMap(({ givenIds, takenIds }) => [...givenIds, ...takenIds]),
  ]);
  return state.items.filter(({ id }) => known.has(id));
}
