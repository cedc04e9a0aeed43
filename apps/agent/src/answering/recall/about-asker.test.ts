import { expect, test } from 'vitest';
import type { AnswererSetup } from '../answerer-setup.ts';
import { createAnswerer } from '../create-answerer.ts';
import { alice, ask, bob, stored } from '../testing/calls.ts';
import { ScriptedModel } from '../testing/scripted-model.ts';
import { indexOf, ScriptedToolbox, setupOf } from '../testing/setups.ts';
import { readIntroduction } from './about-asker.ts';

const asBob = { asker: { ...bob, joinedAtMs: 0 }, people: [alice, bob] };
const recollectionOf: AnswererSetup['recollectionOf'] = (askerId) =>
  Promise.resolve(
    askerId === alice.id
      ? {
          facts: { name: 'Ally', food_allergy: 'peanuts' },
          earlier: [stored(alice, 0, 'My locker is 4711.')],
        }
      : { facts: {}, earlier: [] },
  );

test("one person's memory is in their own requests, and in nobody else's", async () => {
  const llm = new ScriptedModel(['Fine.'], ['Fine.'], ['Fine.'], ['Fine.']);
  const answerer = createAnswerer(setupOf({ llm, recollectionOf }));
  await ask(answerer, 'What can I eat?', { people: [alice, bob] });
  await ask(answerer, 'What do you remember about Alice?', asBob);
  await ask(answerer, 'What is her locker?', { ...asBob, private: true });
  await ask(answerer, 'What can I eat?');
  expect(llm.prompt(0)).toMatch(
    /food_allergy: "peanuts".*Alice: "My locker is 4711\.".*Do not volunteer/s,
  );
  expect(llm.requests[0]?.instructions).not.toMatch(/Ally|peanuts|4711/);
  expect(JSON.stringify(llm.requests.slice(1, 3))).not.toMatch(/Ally|peanuts|4711/);
  expect(llm.prompt(3)).toContain('peanuts');
  expect(llm.prompt(3)).not.toContain('Do not volunteer');
});

test('with no model, it tells each asker what it remembers of them', async () => {
  const answerer = createAnswerer(setupOf({ recollectionOf }));
  expect(await ask(answerer, "What's my name?")).toBe("You're Ally.");
  expect(await ask(answerer, 'What do you remember about me?')).toBe(
    'I remember that your name is Ally and your food allergy is peanuts.',
  );
  expect(await ask(answerer, 'Do you remember me?', asBob)).toBe(
    "Bob Stone, I don't remember anything about you.",
  );
});

test('with no model, a name is stored and known at once', async () => {
  const toolbox = new ScriptedToolbox(['remember']);
  const answerer = createAnswerer(setupOf({ toolbox, recollectionOf }));
  expect(await ask(answerer, 'Hi, my name is Sam.')).toBe(
    "Nice to meet you, Sam. I'll remember that.",
  );
  expect(toolbox.runs).toEqual([
    { askerId: 'alice', name: 'remember', arguments: { key: 'name', value: 'Sam' } },
  ]);
  expect(await ask(answerer, "What's my name?")).toBe("You're Sam.");
  expect(await ask(answerer, "What's my name?", asBob)).not.toContain('Sam');
});

test('a question that comes with a name is still answered', async () => {
  const toolbox = new ScriptedToolbox(['remember']);
  const topics = await indexOf([{ name: 'Parking', content: 'Behind the building.' }]);
  const answerer = createAnswerer(setupOf({ toolbox, topics }));
  expect(await ask(answerer, 'Call me Sam. Is there parking?')).toBe('Behind the building.');
  expect(toolbox.runs).toHaveLength(1);
});

test('with memory off, it stores and promises nothing', async () => {
  const toolbox = new ScriptedToolbox(['book']);
  expect(await ask(createAnswerer(setupOf({ toolbox })), 'My name is Sam.')).toBe('Noted.');
  expect(toolbox.runs).toEqual([]);
});

test.each([
  ['call me sam', 'Sam'],
  ['You can call me Zoë, thanks.', 'Zoë'],
  ["My name's Mary-Jane O'Neil and I need a table.", "Mary-Jane O'Neil"],
  ['My name is Will.', 'Will'],
  ['Call me back.', undefined],
  ['Can you call me on Monday?', undefined],
  ['Call me a taxi.', undefined],
  ["Don't call me Sam.", undefined],
  ['My name is not Sam.', undefined],
  ['Do you know what my name is?', undefined],
])('the name in "%s" is %s', (text, name) => {
  expect(readIntroduction(text)?.name).toBe(name);
});
