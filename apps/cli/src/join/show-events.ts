import type {
  Character,
  Cue,
  GroupView,
  InviteRole,
  SceneView,
  ShowPerson,
  ShowPhase,
  ShowView,
} from '@tutti/protocol';

/** A group, with names in place of ids. */
export interface GroupReport {
  groupId: string;
  name: string;
  scene: string | null;
  members: ShowPerson[];
  inventory: string[];
  history: {
    scene: string;
    startedAtMs: number;
    endedAtMs: number | null;
    given: string[];
    taken: string[];
  }[];
}

export type ShowEvent =
  | {
      type: 'show';
      show: string;
      phase: ShowPhase;
      endUrl: string | null;
      name: string;
      role: InviteRole;
      group: string | null;
    }
  | { type: 'show_connection'; status: string }
  | { type: 'scenes'; scenes: SceneView[] }
  | { type: 'looking'; sceneId: string; scene: string }
  | { type: 'chooser'; name: string; self: boolean }
  | { type: 'visit_started'; scene: string; group: GroupReport }
  | { type: 'visit_ended'; scene: string; group: string }
  | { type: 'item_given' | 'item_taken'; itemId: string; item: string; group: string }
  | ({ type: 'character' } & Character)
  | ({ type: 'cue' } & Cue);

/** An admin may have deleted what an id refers to. */
function nameIn(named: readonly { id: string; name: string }[], id: string): string {
  return named.find((each) => each.id === id)?.name ?? id;
}

export function reportGroup({ scenes, items }: ShowView, group: GroupView): GroupReport {
  const itemNames = (ids: string[]): string[] => ids.map((id) => nameIn(items, id));
  return {
    groupId: group.id,
    name: group.name,
    scene: group.sceneId === null ? null : nameIn(scenes, group.sceneId),
    members: group.members,
    inventory: itemNames(group.inventory),
    history: group.history.map(({ sceneId, startedAtMs, endedAtMs, givenIds, takenIds }) => ({
      scene: nameIn(scenes, sceneId),
      startedAtMs,
      endedAtMs,
      given: itemNames(givenIds),
      taken: itemNames(takenIds),
    })),
  };
}

/** What is new in a view. With no earlier one, how things stand. */
export function* showChanges(view: ShowView, before: ShowView | undefined): Generator<ShowEvent> {
  const { phase, endUrl, self, scenes } = view;
  const ownGroup = self.role === 'attendee' ? view.group : null;
  if (phase !== before?.phase || (ownGroup && ownGroup.id !== before.group?.id)) {
    const who = { name: self.name, role: self.role, group: ownGroup?.name ?? null };
    yield { type: 'show', show: view.name, phase, endUrl, ...who };
  }
  const character = view.part?.character;
  if (character && JSON.stringify(character) !== JSON.stringify(before?.part?.character))
    yield { type: 'character', ...character };
  yield* itemChanges(view, before);
  yield* visitChanges(view, before);
  if (ownGroup && isChoosing(view)) {
    const known = before && isChoosing(before) ? before.group : null;
    if (!known) yield { type: 'scenes', scenes };
    const { chooserId, lookingAtId: sceneId, members } = ownGroup;
    if (chooserId !== null && chooserId !== known?.chooserId)
      yield { type: 'chooser', name: nameIn(members, chooserId), self: chooserId === self.id };
    if (sceneId !== null && sceneId !== known?.lookingAtId)
      yield { type: 'looking', sceneId, scene: nameIn(scenes, sceneId) };
  }
  for (const cue of view.cues)
    if (!before?.cues.some(({ id }) => id === cue.id)) yield { type: 'cue', ...cue };
}

function isChoosing({ phase, group }: ShowView): boolean {
  return phase === 'free_play' && group?.sceneId === null;
}

function* itemChanges(view: ShowView, before: ShowView | undefined): Generator<ShowEvent> {
  const { group } = view;
  if (!group || before?.group?.id !== group.id) return;
  const held = before.group.inventory;
  const about = (itemId: string): { itemId: string; item: string; group: string } => ({
    itemId,
    item: nameIn([...view.items, ...before.items], itemId),
    group: group.name,
  });
  for (const id of group.inventory)
    if (!held.includes(id)) yield { type: 'item_given', ...about(id) };
  for (const id of held)
    if (!group.inventory.includes(id)) yield { type: 'item_taken', ...about(id) };
}

function* visitChanges(view: ShowView, before: ShowView | undefined): Generator<ShowEvent> {
  const now = view.group;
  const then = before?.group;
  if (now?.id === then?.id && now?.sceneId === then?.sceneId) return;
  if (then?.sceneId)
    yield { type: 'visit_ended', scene: nameIn(view.scenes, then.sceneId), group: then.name };
  if (now?.sceneId) {
    const scene = nameIn(view.scenes, now.sceneId);
    yield { type: 'visit_started', scene, group: reportGroup(view, now) };
  }
}
