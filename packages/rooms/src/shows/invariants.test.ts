import { showPhase, showRecord, showView, TuttiError } from '@tutti/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ShowCommand } from './commands.ts';
import { placesOf, vacatedRooms } from './places.ts';
import { ANN, BOB, CAT, DEV, HAL, IDA, JON, planWith, Show } from './show.fixture.ts';
import { showState, visitOf, type ShowState } from './state.ts';

const { constant, constantFrom, oneof, record } = fc;
const person = constantFrom(ANN, BOB, CAT, DEV, IDA, JON, HAL);
const actor = constantFrom(IDA, JON);
const groupId = constantFrom('red', 'blue');
const sceneId = constantFrom('galley', 'bridge', 'hold', 'deck');
const itemId = constantFrom('key', 'map');
const plan = record({
  scenes: fc.subarray(planWith().scenes),
  items: fc.subarray(planWith().items),
}).map(planWith);

const step: fc.Arbitrary<ShowCommand | { type: 'toggle'; personId: string }> = oneof(
  { weight: 6, arbitrary: record({ type: constantFrom('choose', 'look'), by: person, sceneId }) },
  {
    weight: 6,
    arbitrary: record({ type: constantFrom('give', 'take'), by: actor, groupId, itemId }),
  },
  {
    weight: 4,
    arbitrary: record({ type: constant('moveGroup'), groupId, sceneId: fc.option(sceneId) }),
  },
  { weight: 2, arbitrary: record({ type: constant('endVisit'), by: person }) },
  { weight: 2, arbitrary: constant({ type: 'phase', phase: 'free_play' } as const) },
  record({ type: constant('phase'), phase: constantFrom(...showPhase.options) }),
  record({ type: constant('movePerson'), personId: person, groupId }),
  record({ type: constant('movePerson'), personId: actor, sceneId: fc.option(sceneId) }),
  record({ type: constantFrom('toggle', 'removePerson'), personId: person }),
  person.map((personId) => ({ type: 'cue', personId, text: `cue for ${personId}` }) as const),
  record({ type: constant('plan'), plan }),
);

/** Checks a show after each change that any run of commands makes to it. */
function always(check: (show: Show, before: ShowState) => void): Promise<void> {
  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const show = Show.playing();
    for (const next of steps) {
      const before = show.state;
      try {
        if (next.type !== 'toggle') show.do(next);
        else if (!show.online.delete(next.personId)) show.online.add(next.personId);
      } catch (error) {
        if (!(error instanceof TuttiError)) throw error;
      }
      if (show.state !== before || next.type === 'toggle') check(show, before);
    }
  });
  return fc.assert(property, { numRuns: 40, seed: 1 });
}

test('a scene never holds two groups, and visits happen only in free play', async () => {
  await always(({ state }) => {
    const open = state.groups.flatMap(({ history }) => history.filter((visit) => !visit.endedAtMs));
    expect(open).toEqual(state.groups.flatMap((group) => visitOf(group) ?? []));
    expect(new Set(open.map((visit) => visit.sceneId)).size).toBe(open.length);
    expect(state.phase === 'free_play' || open.length === 0).toBe(true);
  });
});

test("a group's room is for its members and the one actor whom it visits", async () => {
  await always((show) => {
    const { groups, scenes, people } = show.views.record();
    for (const { id, roomId, members } of groups) {
      const actorId = scenes.find((scene) => scene.groupId === id)?.actorId ?? [];
      const expected = [members.map((member) => member.id), actorId].flat();
      const placed = people.filter((someone) => placesOf(show.state, someone).room === roomId);
      expect(new Set(placed.map((someone) => someone.id))).toEqual(
        new Set(show.state.phase === 'ended' ? [] : expected),
      );
    }
  });
});

test('every room that someone must leave is among those vacated', async () => {
  await always(({ state }, before) => {
    const pairs = (show: ShowState) =>
      show.people.flatMap((someone) =>
        Object.values(placesOf(show, someone)).map((roomId) => `${someone.id} ${roomId}`),
      );
    const kept = pairs(state);
    const lost = pairs(before).filter((pair) => !kept.includes(pair) && !pair.endsWith('null'));
    expect(vacatedRooms(before, state)).toEqual(new Set(lost.map((pair) => pair.split(' ')[1])));
  });
});

test('a group with anyone online has a chooser who is online', async () => {
  await always((show) => {
    for (const { members, chooserId } of show.views.record().groups) {
      const online = members.filter((member) => member.online).map(({ id }) => id);
      expect(online.length > 0 ? online : [null]).toContain(chooserId);
    }
  });
});

test('the state is stored without loss, and a record has only the fields of its schema', async () => {
  await always((show) => {
    expect(showState.parse(JSON.parse(JSON.stringify(show.state)))).toEqual(show.state);
    expect(showRecord.parse(show.views.record())).toEqual(show.views.record());
  });
});

test("no view reveals an email, another's brief or cue, another group or an item not yet found", async () => {
  const unsigned = showView.omit({ room: true, broadcast: true });
  await always((show) => {
    const { state } = show;
    for (const self of state.people) {
      const { room, broadcast, ...view } = show.viewOf(self.id);
      expect(unsigned.parse(view)).toEqual(view);
      const others = state.people.filter((other) => other !== self);
      const secrets = ['ann@example.com', ...others.map(({ id }) => `cue for ${id}`)];
      if (self.sceneId !== 'galley') secrets.push('soup', 'Hungry');
      if (state.phase !== 'ended') secrets.push('example.com/bar');
      if (self.role !== 'host') {
        const strangers = others.filter(
          (other) => !other.groupId || other.groupId !== view.group?.id,
        );
        const elsewhere = state.groups.filter(({ roomId }) => roomId !== room && room !== null);
        secrets.push(...[...strangers, ...elsewhere].map(({ name }) => `"${name}"`));
      }
      const given = view.group?.history.flatMap(({ givenIds }) => givenIds) ?? [];
      const held = [
        ...given,
        ...(view.group?.inventory ?? []),
        ...(view.group?.history.flatMap(({ takenIds }) => takenIds) ?? []),
      ];
      if (self.role === 'attendee' && !held.includes('key')) secrets.push('Brass');
      const text = JSON.stringify(view);
      expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
    }
  });
});
