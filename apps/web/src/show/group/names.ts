import type { GroupView, SceneView, ShowItem, ShowPerson, ShowView } from '@tutti/protocol';

const list = new Intl.ListFormat('en');

export function listNames(named: readonly { name: string }[]): string {
  return list.format(named.map(({ name }) => name));
}

export function sceneOf(view: ShowView, sceneId: string | null | undefined): SceneView | undefined {
  return view.scenes.find(({ id }) => id === sceneId);
}

/** Leaves out any that an admin has since taken out of the show. */
export function itemsOf(view: ShowView, itemIds: readonly string[]): ShowItem[] {
  return itemIds.flatMap((itemId) => view.items.find(({ id }) => id === itemId) ?? []);
}

export function chooserOf(group: GroupView): ShowPerson | undefined {
  return group.members.find(({ id }) => id === group.chooserId);
}

export function isPlayedByAi({ playedBy }: SceneView): boolean {
  return playedBy === 'agent' || playedBy === 'understudy';
}
