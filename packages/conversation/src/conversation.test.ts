import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Effect } from './messages.ts';
import { Simulation } from './testing/simulation.ts';

const person = fc.constantFrom('Ada', 'Ben', 'Cleo');
const line = fc.constantFrom(
  'Nova, when is the launch?',
  'Atlas, who is in [600] charge?',
  'What is the time? [900] And the date?',
  'Nova.',
  'Ben, I think that is fine.',
  'Mm-hm.',
  'Stop.',
  '* *',
);
const delayMs = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: 1, max: 900 }) },
  { weight: 1, arbitrary: fc.constantFrom(5000, 50_000) },
);
const anyId = fc.nat(40).map((n) => `id-${n}`);
const controls = fc.record(
  {
    mode: fc.constantFrom('auto', 'addressed', 'always', 'always', 'push-to-ask', 'scribe'),
    pace: fc.constantFrom('fast', 'balanced', 'patient'),
    silenced: fc.constantFrom(false, false, true),
    focusId: fc.constantFrom(null, null, 'Ada'),
    ignoredIds: fc.subarray(['Ben']),
  },
  { requiredKeys: [] },
);
/** Results that come late, twice, or for something that was never asked for. */
const strayEvent = fc.oneof(
  fc.record({ type: fc.constant('transcribed'), takeId: anyId, text: fc.constant('Nova, hello?') }),
  fc.record({ type: fc.constant('written'), replyId: anyId, text: fc.constant('More. ') }),
  fc.record({ type: fc.constant('writing-ended'), replyId: anyId }),
  fc.record({ type: fc.constant('tool-finished'), callId: fc.nat(5).map((n) => `tool-${n}`) }),
  fc.record({ type: fc.constant('tick') }),
);

const speech = fc.tuple(person, line, fc.boolean()).map(
  ([who, text, abrupt]) =>
    (room: Simulation) =>
      room.say(who, text, { abrupt }),
);
const action = fc.oneof(
  { weight: 8, arbitrary: speech },
  fc.tuple(person, line, fc.constantFrom(null, 'Nova')).map(
    ([speakerId, text, toAgentId]) =>
      (room: Simulation) =>
        room.send({ type: 'typed', speakerId, text, toAgentId }),
  ),
  person.map(
    (speakerId) => (room: Simulation) => room.send({ type: 'asked', speakerId, agentId: 'Nova' }),
  ),
  person.map((who) => (room: Simulation) => room.join(who)),
  fc
    .constantFrom('Ada', 'Ben', 'Cleo', 'Atlas')
    .map((who) => (room: Simulation) => room.leave(who)),
  controls.map((change) => (room: Simulation) => room.control(change)),
  fc
    .record({ sttMs: delayMs, writeMs: delayMs, ttsMs: delayMs, toolMs: delayMs })
    .map((delays) => (room: Simulation) => (room.delays = delays)),
  fc
    .record({ stt: fc.constantFrom(false, false, true), tts: fc.boolean() })
    .map((failing) => (room: Simulation) => (room.failing = failing)),
  fc.boolean().map((usesTool) => (room: Simulation) => (room.usesTool = usesTool)),
  strayEvent.map((event) => (room: Simulation) => room.send(event)),
);

test('in any order of events: never two replies at once, never stuck, one result for each tool call', async () => {
  const seen = { replies: 0, interruptions: 0, toolRuns: 0, canceledTools: 0 };
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(action, fc.nat(2500)), { maxLength: 40, size: 'max' }),
      fc.boolean(),
      (script, usesTool) => {
        // The simulation throws if a clause is played while another is.
        const room = new Simulation(['Ada', 'Ben', 'Cleo'], ['Nova', 'Atlas']);
        room.usesTool = usesTool;
        for (const [act, thenMs] of script) {
          act(room);
          room.run(thenMs);
        }
        room.run(300_000);

        const sorted = (ids: string[]) => ids.toSorted();
        const ids = (type: Effect['type']) =>
          sorted(
            room
              .all(type)
              .flatMap((effect) =>
                'callId' in effect ? effect.callId : 'replyId' in effect ? effect.replyId : [],
              ),
          );
        expect(room.deadlineMs).toBeUndefined();
        expect(ids('discard')).toEqual(ids('write'));
        for (const { id } of room.agents) {
          expect(room.all('status').findLast(({ agentId }) => agentId === id)).toMatchObject({
            state: 'listening',
            behind: false,
          });
        }

        // A reply that has begun is over before another begins.
        let speaking: string | undefined;
        for (const effect of room.effects) {
          if (effect.type === 'discard' && effect.replyId === speaking) speaking = undefined;
          if (effect.type !== 'play') continue;
          speaking ??= effect.replyId;
          expect(effect.replyId).toBe(speaking);
        }

        const lastCaptions = new Map(
          room.all('caption').map(({ caption }) => [caption.id, caption]),
        );
        expect([...lastCaptions.values()].filter(({ final }) => !final)).toEqual([]);
        expect(new Set(room.finalCaptions.map(({ id }) => id)).size).toBe(
          room.finalCaptions.length,
        );

        const runs = ids('run-tool');
        const canceled = room.all('tool-result').filter(({ outcome }) => outcome === 'canceled');
        expect(ids('tool-result')).toEqual(room.toolCalls.toSorted());
        expect([...runs, ...canceled.map(({ callId }) => callId)].toSorted()).toEqual(
          room.toolCalls.toSorted(),
        );

        seen.replies += room.answered.length;
        seen.interruptions += room.all('halt').length;
        seen.toolRuns += runs.length;
        seen.canceledTools += canceled.length;
      },
    ),
    { seed: 20_261, numRuns: 1000 },
  );
  // The scripts did reach the states that the properties are about.
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(100);
}, 180_000);
