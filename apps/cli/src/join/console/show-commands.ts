import type { ShowSession } from '@tutti/client/show';
import { character, type GroupView, type InviteRole, type ShowView } from '@tutti/protocol';
import { reportGroup } from '../show-events.ts';
import type { Command } from './command.ts';
import { mistake, oneOf, pick, splitWord } from './parse.ts';

export interface Show {
  session: ShowSession;
  view: ShowView;
}

function groupOf({ group }: ShowView): GroupView {
  if (!group) throw mistake('No group is here.');
  return group;
}

function reporting(type: 'group' | 'inventory' | 'history', summary: string): Command<Show> {
  return {
    name: type,
    summary,
    run: ({ view }, _, emit) => emit({ type, ...reportGroup(view, groupOf(view)) }),
  };
}

const GROUP: Command<Show>[] = [
  reporting('group', "Show the group's people, inventory and visits"),
  reporting('inventory', 'Show what the group holds'),
  reporting('history', 'Show where the group has been'),
  { name: 'end', summary: 'End the visit', run: ({ session }) => session.endVisit() },
];

const SCENES: Command<Show> = {
  name: 'scenes',
  summary: 'List the scenes',
  run: ({ view }, _, emit) => emit({ type: 'scenes', scenes: view.scenes }),
};

const CUES: Command<Show> = {
  name: 'cues',
  summary: 'Show your latest cues again',
  run: ({ view }, _, emit) => {
    if (view.cues.length === 0) throw mistake('You have had no cues.');
    for (const cue of view.cues) emit({ type: 'cue', ...cue });
  },
};

const ATTENDEE: Command<Show>[] = [
  SCENES,
  {
    name: 'look',
    argument: '<scene>',
    summary: 'Show a scene to your group',
    run: ({ session, view }, name) => session.look(pick('scene', name, view.scenes).id),
  },
  {
    name: 'choose',
    argument: '[scene]',
    summary: 'Take your group to a scene, or to the one that it is looking at',
    run: ({ session, view }, name) => {
      const sceneId = name ? pick('scene', name, view.scenes).id : groupOf(view).lookingAtId;
      if (sceneId === null) throw mistake('Name a scene. /scenes lists them.');
      return session.choose(sceneId);
    },
  },
  ...GROUP,
];

const ACTOR: Command<Show>[] = [
  {
    name: 'items',
    summary: "List the show's items",
    run: ({ view }, _, emit) => emit({ type: 'items', items: view.items }),
  },
  {
    name: 'give',
    argument: '<item>',
    summary: 'Give an item to the visiting group',
    run: ({ session, view }, name) => session.give(pick('item', name, view.items).id),
  },
  {
    name: 'take',
    argument: '<item>',
    summary: 'Take an item from it',
    run: ({ session, view }, name) => {
      const { inventory } = groupOf(view);
      const held = view.items.filter(({ id }) => inventory.includes(id));
      return session.take(pick('item of theirs', name, held).id);
    },
  },
  ...GROUP,
  {
    name: 'character',
    argument: '[name|brief|greeting text]',
    summary: 'Show your character, or change one part of it',
    run: async ({ session, view }, argument, emit) => {
      if (!view.part) throw mistake('You have no scene to play.');
      if (!argument) return emit({ type: 'character', ...view.part.character });
      const [word, text] = splitWord(argument);
      const field = oneOf(word, character.keyof().options);
      if (!text) throw mistake(`Give the new ${field}, or "" to clear it.`);
      await session.editCharacter({ [field]: text === '""' ? '' : text });
    },
  },
  CUES,
];

const HOST: Command<Show>[] = [
  SCENES,
  {
    name: 'groups',
    summary: 'Show every group, and where it is',
    run: ({ view }, _, emit) => {
      for (const group of view.groups) emit({ type: 'group', ...reportGroup(view, group) });
    },
  },
  CUES,
];

export const SHOW_COMMANDS: Record<InviteRole, Command<Show>[]> = {
  attendee: ATTENDEE,
  actor: ACTOR,
  host: HOST,
};
