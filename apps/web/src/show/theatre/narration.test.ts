import { expect, test } from 'vitest';
import { narrate } from './narration.ts';
import type { GroupView, SceneView, ShowView } from '@tutti/protocol';

const ada = { id: 'ada', name: 'Ada', role: 'attendee', online: true } as const;
const ben = { ...ada, id: 'ben', name: 'Ben' };

function view(
  group: Partial<GroupView> | null = {},
  scene: Partial<SceneView> = {},
  rest: Partial<ShowView> = {},
): ShowView {
  return {
    name: 'Night Ferry',
    phase: 'free_play',
    startsAt: '2030-01-01T20:00:00Z',
    endUrl: null,
    self: ada,
    scenes: [
      {
        id: 'light',
        name: 'The Lighthouse',
        description: '',
        characterName: 'The Keeper',
        status: 'open',
        playedBy: 'actor',
        ...scene,
      },
    ],
    items: ['Key', 'Map'].map((name) => ({ id: name, name, description: '' })),
    group: group && {
      id: 'gulls',
      name: 'Gulls',
      members: [ada, ben],
      inventory: [],
      history: [],
      sceneId: null,
      lookingAtId: null,
      chooserId: 'ada',
      ...group,
    },
    groups: [],
    part: null,
    cues: [],
    room: null,
    broadcast: null,
    ...rest,
  };
}

const visiting = { sceneId: 'light' };

test('a view that is sent again, or a look at another scene, says nothing', () => {
  expect(narrate(view(), view())).toEqual([]);
  expect(narrate(view(), view({ lookingAtId: 'light' }))).toEqual([]);
});

test('free play opens with whose turn it is', () => {
  expect(narrate(view({}, {}, { phase: 'intro' }), view())).toEqual([
    'Free play has begun.',
    'It is your turn to choose a scene.',
  ]);
});

test('the turn is not announced until the visit is over', () => {
  const inside = view({ ...visiting, chooserId: 'ben' }, { status: 'occupied' });
  expect(narrate(view({ lookingAtId: 'light' }), inside)).toEqual([
    'Your group has entered The Lighthouse.',
  ]);
  expect(narrate(inside, view({ chooserId: 'ben' }))).toEqual([
    'Your group has left The Lighthouse.',
    'It is Ben’s turn to choose a scene.',
  ]);
});

test('the whole group learns that it lost a race for a scene', () => {
  const looking = { lookingAtId: 'light' };
  expect(narrate(view(looking), view(looking, { status: 'occupied' }))).toEqual([
    'Another group got to The Lighthouse first.',
  ]);
  expect(narrate(view(), view({}, { status: 'occupied' }))).toEqual([]);
});

test('a swap names both items', () => {
  expect(narrate(view({ inventory: ['Key'] }), view({ inventory: ['Map'] }))).toEqual([
    'Your group was given: Map.',
    'Taken from your group: Key.',
  ]);
});

test('a move is announced, and the new group’s items are not taken for gifts', () => {
  expect(narrate(view(), view({ id: 'terns', name: 'Terns', inventory: ['Key'] }))).toEqual([
    'You have been moved to Terns.',
  ]);
});

test('the group is told when an AI steps in, and when it hands back', () => {
  const understudied = view(visiting, { playedBy: 'understudy' });
  expect(narrate(view(visiting), understudied)).toEqual([
    'An AI understudy is playing The Keeper for now.',
  ]);
  expect(narrate(understudied, view(visiting))).toEqual(['The actor is back as The Keeper.']);
});

test('an actor is told of each group that comes and goes', () => {
  const self = { ...ada, role: 'actor' } as const;
  expect(
    narrate(view(visiting, {}, { self }), view({ id: 'terns', name: 'Terns' }, {}, { self })),
  ).toEqual(['The visit from Gulls is over.', 'Terns is here. You are on.']);
});
