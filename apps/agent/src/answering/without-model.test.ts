import { MAX_HISTORY_ENTRIES, type HistoryEntry } from '@tutti/conversation';
import { openEmbedder, type Embedder, type Opened } from '@tutti/providers';
import { testModels } from '@tutti/providers/testing';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import type { Answerer, Tools } from './answerer.ts';
import { createAnswerer } from './create-answerer.ts';
import {
  alice,
  ask,
  bob,
  capturedLog,
  carol,
  nova,
  replied,
  said,
  starterTopics,
  stored,
  type Asking,
} from './testing/calls.ts';
import { indexOf, setupOf } from './testing/setups.ts';

const { log } = capturedLog();
const dave = { id: 'dave', name: 'Dave' };
const PARKING = {
  name: 'Parking',
  sampleQuestions: ['Where can I park?'],
  content: 'Behind the building.',
  active: true,
};
const history: HistoryEntry[] = [
  { kind: 'joined', who: bob, atMs: 0 },
  { kind: 'joined', who: carol, atMs: 1000 },
  { kind: 'joined', who: dave, atMs: 1500 },
  said(bob, 2000, 'Hi everyone. The launch is on Thursday.'),
  said(carol, 5000, 'The marketing budget is 40,000 euros. Sounds good.'),
  said(bob, 9000, "Sorry, the launch is on Friday. I'm nervous about the launch."),
  said(dave, 12_000, 'Where is the party?'),
  said(carol, 14_000, 'On the roof.'),
  said(carol, 40_000, 'Nova, is the audit on Monday'),
  replied(nova, 41_000, 'Carol, the audit is on Monday.'),
  { kind: 'left', who: dave, atMs: 50_000 },
  { kind: 'joined', who: alice, atMs: 60_000 },
  said(bob, 65_000, 'Priya will write the press release.'),
];
const meeting: Asking = {
  history,
  people: [bob, carol, alice],
  asker: { ...alice, joinedAtMs: 60_000 },
};

let embedder: Opened<Embedder>;
let answerer: Answerer;

beforeAll(async () => {
  embedder = await openEmbedder(await testModels(), log);
  const topics = await indexOf(await starterTopics(), embedder);
  answerer = createAnswerer(setupOf({ topics, embedder }));
});

afterAll(async () => {
  embedder.close();
});

test.for<[string, string]>([
  ['When is the launch?', 'Bob Stone said: "Sorry, the launch is on Friday."'],
  ['when are we launching', 'Bob Stone said: "Sorry, the launch is on Friday."'],
  ['How much is the budget?', 'Carol said: "The marketing budget is 40,000 euros."'],
  ['What day is the product launch?', 'Bob Stone said: "Sorry, the launch is on Friday."'],
  ["Who's writing the press release?", 'Bob Stone said: "Priya will write the press release."'],
  ["Where's the party?", 'Dave said: "Where is the party?" Carol said: "On the roof."'],
  ['What did Karol say about the budget?', 'Carol said: "The marketing budget is 40,000 euros."'],
  ['Can you tell me what Bob just said?', 'Bob Stone said: "Priya will write the press release."'],
  ['Who mentioned marketing?', 'Carol said: "The marketing budget is 40,000 euros."'],
  ['What did Bob say about the budget?', "I haven't heard Bob Stone say anything about that."],
  ["Who's here?", "you're here with Bob Stone and Carol."],
  ['Is Dave still here?', 'no, Dave has left.'],
  ['Did anyone leave?', 'Dave left.'],
  ['Who just joined?', 'you joined last, after Dave, Carol and Bob Stone.'],
  ['Do you know my name?', "you're Alice."],
  ['Sorry, could you say that again?', 'the audit is on Monday.'],
])('in a group: %s', async ([question, reply]) => {
  expect(await ask(answerer, question, meeting)).toBe(`Alice, ${reply}`);
});

test.for(['When is the audit?', 'When is the party?', 'What is the travel budget for Japan?'])(
  'quotes no question, reply or near miss for: %s',
  async (question) => {
    expect(await ask(answerer, question, meeting)).toMatch(/^Alice, I don't know/);
  },
);

test('recaps only what came before the asker joined', async () => {
  const recap = await ask(answerer, "Sorry I'm late. What did I miss?", meeting);
  expect(recap).toMatch(/^Alice, before you joined, .*Carol said: "The marketing budget/);
  expect(recap).toContain('Friday');
  expect(recap).not.toMatch(/Thursday|Priya|audit|Sounds good|Hi everyone/);
});

test.for<[string, string]>([
  ['', 'Yes, Alice?'],
  ['Hello!', 'Hello, Alice.'],
  ['Okay, thanks a lot.', "You're welcome, Alice."],
  ['Okay.', ''],
  ['Mm-hmm.', ''],
  ['No thanks.', ''],
  ['The launch is on Friday.', 'Noted.'],
  ['I was in a big room yesterday.', 'Noted.'],
])('alone: "%s"', async ([text, reply]) => {
  expect(await ask(answerer, text)).toBe(reply);
});

test('answers a need that is stated and not asked', async () => {
  expect(await ask(answerer, 'I need to switch my mic off for a while.')).toMatch(/^To mute/);
});

test.for(['Good morning, what is Tootie?', 'Hi. My train was late again. What is 2D?'])(
  'finds the question in: %s',
  async (text) => {
    expect(await ask(answerer, text)).toMatch(/^In short, Tutti is/);
  },
);

test('gives the reason for not knowing only now and then', async () => {
  const first = await ask(answerer, 'Who wrote Hamlet?');
  expect(first).toMatch(/^I don't know\. No language model is set up/);
  const again = await ask(answerer, 'Who wrote Emma?', { history: [replied(nova, 0, first)] });
  expect(again).toBe("I don't know that one.");
});

test('reads the transcript only when the history does not reach back far enough', async () => {
  const readTranscript = vi.fn<Tools['readTranscript']>(() =>
    Promise.resolve([
      stored(bob, 5000, 'The door code is 4711.'),
      stored(nova, 6000, 'The door code is 1.'),
    ]),
  );
  const question = 'What is the door code?';
  await ask(answerer, question, { ...meeting, readTranscript });
  const full = Array.from({ length: MAX_HISTORY_ENTRIES }, (_, at) =>
    said(carol, 900_000 + at, 'Right.'),
  );
  await ask(answerer, 'How do I silence my mic?', { history: full, readTranscript });
  expect(readTranscript).not.toHaveBeenCalled();

  expect(await ask(answerer, question, { history: full, readTranscript })).toBe(
    'Bob Stone said: "The door code is 4711."',
  );
  readTranscript.mockRejectedValue(new Error('The database is down.'));
  expect(await ask(answerer, question, { history: full, readTranscript })).toMatch(/don't know/);
});

test('takes up topics that change during the call', async () => {
  const setup = setupOf({ embedder });
  const early = createAnswerer(setup);
  const question = 'Is there somewhere to park my car?';
  expect(await ask(early, question)).toMatch(/don't know/);
  setup.topics = await indexOf([PARKING], embedder);
  expect(await ask(early, question)).toBe(PARKING.content);
});

test('goes by keywords when the embedder fails', async () => {
  const broken = { embed: () => Promise.reject(new Error('It crashed.')) };
  const own = createAnswerer(setupOf({ topics: await indexOf([PARKING]), embedder: broken }));
  expect(await ask(own, 'Is there parking?')).toBe(PARKING.content);
});
