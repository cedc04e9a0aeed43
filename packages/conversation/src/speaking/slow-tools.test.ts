import { expect, test } from 'vitest';
import { Simulation } from '../testing/simulation.ts';
import { spokenClauses } from './script.ts';

const RESULT = 'Your table is booked.';

/** Ada's question needs a tool that takes 90 s, and the filler has been written. */
function waiting(): Simulation {
  const room = new Simulation();
  room.usesTool = true;
  room.delays.toolMs = 90_000;
  room.answer = ({ asker }) => (asker.id === 'Ada' ? RESULT : 'It is noon.');
  room.talk('Ada', 'Nova, book a table.', 1700);
  room.usesTool = false;
  room.send({
    type: 'written',
    replyId: room.all('write').at(-1)?.replyId ?? '',
    text: 'One moment.',
  });
  room.run(2000);
  return room;
}

const agentLines = (room: Simulation) => room.transcript.filter((line) => line.startsWith('Nova'));

test('a filler is heard at once, and the agent thinks until the result, 90 s later', () => {
  const room = waiting();
  expect(agentLines(room)).toEqual(['Nova: One moment.']);
  room.run(100_000);
  expect(agentLines(room)).toEqual(['Nova: One moment.', `Nova: ${RESULT}`]);
  expect(room.all('status').map(({ state }) => state)).toEqual([
    'listening',
    'thinking',
    'speaking',
    'thinking',
    'speaking',
    'listening',
  ]);
  expect(room.all('post')).toEqual([]);
  expect(room.all('turn')).toHaveLength(1);
});

test.each(['Yeah.', 'Okay.', 'Ben, I hope that they have room.'])(
  '"%s" keeps the result',
  (line) => {
    const room = waiting();
    room.talk('Ada', line, 100_000);
    expect(agentLines(room)).toEqual(['Nova: One moment.', `Nova: ${RESULT}`]);
  },
);

test('"stop" gives it up', () => {
  const room = waiting();
  room.talk('Ada', 'Stop.', 100_000);
  expect(agentLines(room)).toEqual(['Nova: One moment.']);
});

test("someone else's question is answered during the wait", () => {
  const room = waiting();
  room.talk('Ben', 'Nova, what time is it?', 3000);
  expect(agentLines(room)).toEqual(['Nova: One moment.', 'Nova: It is noon.']);
  room.run(100_000);
  expect(agentLines(room).at(-1)).toBe(`Nova: ${RESULT}`);
});

test('"yes" to a question that it asks during the wait is an answer', () => {
  const room = waiting();
  room.answer = () => 'Do you mean today?';
  room.talk('Ben', 'Nova, when do we close?', 3000);
  room.talk('Ben', 'Yes.', 3000);
  expect(room.answered.at(-1)).toMatchObject({ text: 'Yes.' });
});

test('spokenClauses gives what a line has synthesised', () => {
  const text = 'Hello, **Dr. Lee**. It costs $4.50, which is 10% less than it did at 9:05 today';
  const room = new Simulation();
  room.send({ type: 'say', agentId: 'Nova', text });
  room.run(20_000);
  expect(spokenClauses(text, 'en').length).toBeGreaterThan(2);
  expect(spokenClauses(text, 'en')).toEqual(room.all('synthesize').map((effect) => effect.text));
});
