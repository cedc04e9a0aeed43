import type { TraceEvent } from '@tutti/protocol';
import type { Embedder } from '@tutti/providers';
import { expect, test } from 'vitest';
import { createAnswerer } from './create-answerer.ts';
import { alice, ask, bob } from './testing/calls.ts';
import { ScriptedModel } from './testing/scripted-model.ts';
import { indexOf, ScriptedToolbox, setupOf } from './testing/setups.ts';

const REFUNDS = 'The refund takes five days.';
const TOWELS = 'Towels are on their way.';
const send = { name: 'send', arguments: { item: 'towel' } };
const action = { tool: send.name, arguments: send.arguments };
/** One axis for each subject, so that scores are exact. */
const embedder: Embedder = {
  embed: (texts) =>
    Promise.resolve(
      texts.map((text) =>
        Float32Array.from([/refund/i, /towel/i, /porter/i, /park/i], (subject) =>
          Number(subject.test(text)),
        ),
      ),
    ),
};
const topics = await indexOf(
  [
    { name: 'Refunds', content: REFUNDS, verbatim: true },
    { name: 'Towels', content: TOWELS, action },
    { name: 'Porter', content: 'A porter is coming.', verbatim: true, action },
    { name: 'Parking', content: 'Park behind the building.' },
  ],
  embedder,
);

function setUp(llm?: ScriptedModel) {
  const toolbox = new ScriptedToolbox(['send', 'pay']);
  toolbox.result = () => ({ outcome: 'succeeded', content: 'Order 7', spoken: 'It is order 7.' });
  const traces: TraceEvent[] = [];
  const setup = setupOf({ topics, embedder, llm, toolbox, trace: (event) => traces.push(event) });
  return { toolbox, traces, answerer: createAnswerer(setup) };
}

test.each(['Refunds', 'Can I get a refund?'])(
  '"%s" gets the verbatim topic and nothing else',
  async (text) => {
    const llm = new ScriptedModel();
    for (const { answerer, traces } of [setUp(), setUp(llm)]) {
      expect(await ask(answerer, text, { people: [alice, bob] })).toBe(REFUNDS);
      expect(traces).toMatchObject([
        { question: text, matches: [{ name: 'Refunds', used: true }] },
      ]);
    }
    expect(llm.requests).toEqual([]);
  },
);

test('a verbatim topic runs its action and adds nothing', async () => {
  const { answerer, toolbox } = setUp(new ScriptedModel());
  expect(await ask(answerer, 'Is there a porter?')).toBe('A porter is coming.');
  expect(toolbox.runs).toMatchObject([send]);
});

test('with no model, an action is followed by how it went', async () => {
  const { answerer, toolbox } = setUp();
  expect(await ask(answerer, 'Can I have a towel?')).toBe(`${TOWELS} It is order 7.`);
  expect(toolbox.runs).toMatchObject([send]);
  toolbox.result = () => ({ outcome: 'failed', content: 'HTTP 500' });
  expect(await ask(answerer, 'Can I have a towel?')).toBe(`${TOWELS} That didn't work.`);
});

test('a model is told the result of an action, and cannot run it again', async () => {
  const llm = new ScriptedModel([send], ['Coming up.']);
  const { answerer, toolbox, traces } = setUp(llm);
  expect(await ask(answerer, 'Can I have a towel?')).toBe('Coming up.');
  expect(llm.prompt(0)).toMatch(/Towels are on their way.*Order 7/s);
  expect(llm.requests[0]?.tools).toMatchObject([{ name: 'pay' }]);
  expect(toolbox.runs).toHaveLength(1);
  expect(traces).toHaveLength(1);
});

test('an action runs once when the model fails', async () => {
  const { answerer, toolbox } = setUp(new ScriptedModel());
  expect(await ask(answerer, 'Can I have a towel?')).toBe(
    `I can't reach my language model. ${TOWELS} It is order 7.`,
  );
  expect(toolbox.runs).toHaveLength(1);
});

test('an action waits for the gate, and a question about the call starts none', async () => {
  const { answerer, toolbox } = setUp();
  await ask(answerer, 'Can I have a towel?', {
    whenWanted: () => Promise.reject(new Error('canceled')),
  });
  await ask(answerer, 'Who mentioned towels?');
  expect(toolbox.runs).toEqual([]);
});

test('the trace tells what was used from what was only found, and is absent with no search', async () => {
  const { answerer, traces } = setUp();
  await ask(answerer, 'Who is here?');
  expect(traces).toEqual([]);
  await ask(answerer, 'Can the porter park?');
  expect(traces).toMatchObject([{ type: 'topics', matches: [{ used: true }, { used: false }] }]);
});
