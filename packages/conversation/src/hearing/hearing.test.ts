import { expect, test } from 'vitest';
import { MAX_HISTORY_ENTRIES } from '../history.ts';
import { Simulation } from '../testing/simulation.ts';

test('people who talk at once keep their own words', () => {
  const room = new Simulation();
  room.say('Ben', 'The budget is fine.', { afterMs: 300 });
  room.talk('Ada', 'I think we should ship on Friday.', 2000);
  expect(room.transcript).toEqual([
    'Ada: I think we should ship on Friday.',
    'Ben: The budget is fine.',
  ]);
});

test('a latecomer is heard under their own name after the first person has left', () => {
  const room = new Simulation();
  room.talk('Ada', 'Good morning.', 2000);
  room.join('Cleo');
  room.leave('Ada');
  room.talk('Cleo', 'Nova, what did I miss?', 1000);
  const [question] = room.answered;
  expect(question.asker.name).toBe('Cleo');
  expect(question.people.map(({ name }) => name)).toEqual(['Ben', 'Cleo']);
  expect(question.history.map(({ kind, who }) => `${who.name} ${kind}`)).toEqual([
    'Ada joined',
    'Ben joined',
    'Ada said',
    'Cleo joined',
    'Ada left',
  ]);
});

test('captions grow while someone talks, and end as one final caption with its times', () => {
  const room = new Simulation();
  const line = 'This is a rather long sentence that takes a few seconds to say aloud.';
  const endMs = room.talk('Ada', line, 2000);
  const captions = room.all('caption').map(({ caption }) => caption);
  expect(new Set(captions.map(({ id }) => id)).size).toBe(1);
  expect(captions.filter(({ final }) => !final).length).toBeGreaterThanOrEqual(3);
  expect(captions.at(-1)).toMatchObject({ text: line, final: true, startMs: 1024, endMs });
});

test('the audio that is transcribed reaches before the first sound and past the last', () => {
  const room = new Simulation();
  const endMs = room.talk('Ada', 'Fine thanks.', 2000);
  const take = room.all('transcribe').at(-1);
  expect(take.fromMs).toBeLessThanOrEqual(1024 - 300);
  expect(take.toMs).toBeGreaterThanOrEqual(endMs + 64);
});

test('a one-word answer is a turn, as quick as a question', () => {
  const room = new Simulation(['Ada']);
  const endMs = room.talk('Ada', 'Yes.', 1000);
  expect(room.answered.map(({ text }) => text)).toEqual(['Yes.']);
  expect(room.all('play')[0].atMs - endMs).toBeLessThan(500);
});

test.each(['stays', 'leaves'])(
  'when packets just stop and the speaker %s, the words are kept within 1 s',
  (how) => {
    const room = new Simulation();
    const endMs = room.talk('Ada', 'I was going to say that the', 0, { abrupt: true });
    if (how === 'leaves') room.leave('Ada');
    room.run(1000);
    expect(room.finalCaptions).toMatchObject([
      { speaker: 'Ada', text: 'I was going to say that the', endMs },
    ]);
  },
);

test('a sound with no words in it gets no caption and no reply', () => {
  const room = new Simulation(['Ada']);
  room.talk('Ada', '* * *', 3000);
  expect(room.all('transcribe').length).toBeGreaterThan(0);
  expect([...room.all('caption'), ...room.all('write')]).toEqual([]);
  expect(room.deadlineMs).toBeUndefined();
});

test.each([
  ['with pauses', (n: number) => (n % 9 === 8 ? `w${n} [400]` : `w${n}`)],
  ['with no pause at all', (n: number) => `w${n}`],
])('a monologue of three minutes %s is transcribed whole, in short takes', (_, word) => {
  const room = new Simulation();
  room.talk('Ada', Array.from({ length: 700 }, (_unused, n) => word(n)).join(' '), 2000);
  const words = room.finalCaptions.flatMap(({ text }) => text.split(' '));
  expect(words).toEqual(Array.from({ length: 700 }, (_unused, n) => `w${n}`));
  expect(Math.max(...room.all('transcribe').map(({ fromMs, toMs }) => toMs - fromMs))).toBeLessThan(
    21_000,
  );
});

test('the words survive a crash of the transcriber', () => {
  const room = new Simulation();
  room.failing.stt = true;
  room.talk('Ada', 'Nova, what is the time?', 1500);
  room.failing.stt = false;
  room.run(2000);
  expect(room.answered.map(({ text }) => text)).toEqual(['what is the time?']);
});

test('under overload it sheds partial captions, says so, keeps the final ones and recovers', () => {
  const room = new Simulation();
  const line = 'This is a rather long sentence that takes a few seconds to say aloud.';
  room.delays.sttMs = 3000;
  room.talk('Ada', line, 3500);
  expect(room.all('status').at(-1).behind).toBe(true);

  const before = room.all('transcribe').length;
  room.talk('Ben', line, 3500);
  expect(room.all('transcribe').slice(before)).toMatchObject([{ urgent: true }]);
  expect(room.transcript).toEqual([`Ada: ${line}`, `Ben: ${line}`]);

  room.run(6000);
  expect(room.all('status').at(-1).behind).toBe(false);
});

test('a three-hour call gives a question no more history than a short one', () => {
  const room = new Simulation();
  for (let n = 0; n < 2200; n++) room.talk(n % 2 ? 'Ada' : 'Ben', `Point ${n}.`, 4500);
  room.talk('Ada', 'Nova, what was that?', 1000);
  expect(room.nowMs).toBeGreaterThan(3 * 60 * 60 * 1000);
  expect(room.answered[0].history).toHaveLength(MAX_HISTORY_ENTRIES);
  expect(room.answered[0].history.at(-1).text).toBe('Point 2199.');
});
