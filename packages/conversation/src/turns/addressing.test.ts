import { describe, expect, test } from 'vitest';
import { Simulation } from '../testing/simulation.ts';

function isAnswered(line: string, room = new Simulation(), speaker = 'Ada') {
  const before = room.answered.length;
  room.talk(speaker, line, 9000);
  return room.answered.length > before;
}

describe('in a group', () => {
  test.each([
    'Nova, what is the time?',
    'Nova what is the time',
    'Hey Nova, tell us a joke.',
    'Okay, so, Nova, can you help?',
    'What is the time, Nova?',
    'What is the time Nova?',
    'Give us a recap, Nova, please.',
    'Nova, is the room locked?',
    'Nova, I need a summary.',
    'Noah, what is the time?',
    'No va, what is the time?',
    'Nover, what is the time?',
    'Nova. What is the time?',
    'I have no idea. Nova, do you know?',
    'I forget, Nova, when is the launch?',
    'Thanks, Ben. Nova, what is next?',
    'Thanks, Nova.',
    'Can you tell us Nova who leads design?',
    'We have guests, where can they park Nova?',
    'Sorry, Nova. Could you help?',
    'Do you know where the office is Nova?',
    'How many is that know over?',
    'I am not sure, so Nova which one is it?',
  ])('answers "%s"', (line) => expect(isAnswered(line)).toBe(true));

  test.each([
    'What is the time?',
    'Nova said that earlier.',
    'Nova, said that earlier.',
    'Nova is the assistant.',
    'Nova can do that for us.',
    "Nova's answer was wrong.",
    'Nova and Ben agree.',
    'Did you ask Nova?',
    'Have you met Nova?',
    'Did you ask Nova who leads design?',
    "Should we check Nova when we're done?",
    'I think Nova knows.',
    'We got that from Nova.',
    'Ben, what do you think of Nova?',
    'Thanks, Nova. Ben, what is next?',
    'Never, what a silly idea.',
    'Now, what is the time?',
    'No, a better plan is to wait.',
    'Noah, the new hire, starts on Monday.',
  ])('stays silent at "%s"', (line) => expect(isAnswered(line)).toBe(false));

  test('a person called Noah keeps his name', () => {
    const room = new Simulation(['Ada', 'Noah']);
    expect(isAnswered('Noah, what is the time?', room)).toBe(false);
    expect(isAnswered('Nova, what is the time?', room)).toBe(true);
  });

  test('a name that follows a question as an afterthought takes that question', () => {
    const room = new Simulation();
    room.talk('Ada', 'When is the launch? [1500] Nova?', 1000);
    expect(room.answered.map(({ text }) => text)).toEqual(['When is the launch?']);
  });

  test('the question comes without the name', () => {
    const room = new Simulation();
    for (const line of ['Nova, when is it?', 'When is it, Nova?', 'Hey Nova.'])
      isAnswered(line, room);
    expect(room.answered.map(({ text }) => text)).toEqual(['when is it?', 'When is it?', '']);
  });
});

describe('after an answer', () => {
  function afterAnswer() {
    const room = new Simulation();
    isAnswered('Nova, when is the launch?', room);
    return room;
  }

  test.each([
    ['And who is in charge?', true],
    ['Tell me more.', true],
    ['Thanks, Nova. And who is in charge?', true],
    ['Ben, is that right?', false],
    ['Is that right, Priya?', false],
    ['Does anyone disagree?', false],
    ['Shall we move on?', false],
    ['Is she right?', false],
    ['Send the link afterwards.', false],
    ['That is sooner than I thought.', false],
  ])('the asker says "%s"', (line, answered) =>
    expect(isAnswered(line, afterAnswer())).toBe(answered),
  );

  test('someone else needs the name', () => {
    expect(isAnswered('And who is in charge?', afterAnswer(), 'Ben')).toBe(false);
  });

  test('the asker needs the name again once someone else has spoken, or time has passed', () => {
    const spoken = afterAnswer();
    spoken.talk('Ben', 'I will send the invitations.', 1000);
    expect(isAnswered('When will that be?', spoken)).toBe(false);

    const late = afterAnswer();
    late.run(12_000);
    expect(isAnswered('And who is in charge?', late)).toBe(false);
  });

  test('a question from the agent can be answered with anything', () => {
    const room = new Simulation();
    room.answer = () => 'Which launch do you mean?';
    isAnswered('Nova, when is the launch?', room);
    expect(isAnswered('The second one.', room)).toBe(true);
  });
});

describe('modes and controls', () => {
  test.each([
    ['auto', ['Ada'], [true, true]],
    ['auto', ['Ada', 'Ben'], [false, true]],
    ['addressed', ['Ada'], [false, true]],
    ['always', ['Ada', 'Ben'], [true, true]],
    ['push-to-ask', ['Ada'], [false, false]],
    ['scribe', ['Ada'], [false, false]],
  ])('%s with %j', (mode, people, expected) => {
    const room = new Simulation(people);
    room.control({ mode });
    expect(
      ['What is the time?', 'Nova, what is the time?'].map((line) => isAnswered(line, room)),
    ).toEqual(expected);
    expect(room.transcript).toContain('Ada: What is the time?');
  });

  test('even an agent that always answers leaves alone a question to someone else', () => {
    const room = new Simulation();
    room.control({ mode: 'always' });
    expect(isAnswered('Ben, what is the time?', room)).toBe(false);
  });

  test('one press of the button is one question, for the one who pressed it', () => {
    const room = new Simulation();
    room.control({ mode: 'push-to-ask' });
    room.send({ type: 'asked', speakerId: 'Ada', agentId: 'Nova' });
    room.talk('Ben', 'What is the date?', 1000);
    expect(isAnswered('What is the time?', room)).toBe(true);
    expect(isAnswered('And what is the date?', room)).toBe(false);
    expect(room.answered).toHaveLength(1);
  });

  test.each([{ focusId: 'Ben' }, { ignoredIds: ['Ada'] }])(
    'with %j, Ada is captioned but neither answered nor yielded to',
    (controls) => {
      const room = new Simulation();
      room.control(controls);
      expect(isAnswered('Nova, what is the time?', room)).toBe(false);
      room.talk('Ben', 'Nova, what is the date?', 1000);
      room.talk('Ada', 'I am talking over all of this.', 9000);
      expect(room.all('halt')).toEqual([]);
      expect(room.answered.map(({ asker }) => asker.name)).toEqual(['Ben']);
      expect(room.transcript).toContain('Ada: I am talking over all of this.');
    },
  );

  test.each([
    ['silencing', (room: Simulation) => room.control({ silenced: true })],
    ['removing', (room: Simulation) => room.leave('Nova')],
  ])('%s an agent stops it in mid-word', (_, act) => {
    const room = new Simulation();
    room.talk('Ada', 'Nova, what is the time?', 1500);
    act(room);
    expect(room.all('halt')).toMatchObject([{ atMs: room.nowMs }]);
    expect(isAnswered('Nova, what is the date?', room)).toBe(false);
  });
});

describe('typing', () => {
  test('a message to the room follows the same rules as speech, and is answered aloud', () => {
    const room = new Simulation();
    room.send({ type: 'typed', speakerId: 'Ada', text: 'when is lunch?', toAgentId: null });
    room.send({
      type: 'typed',
      speakerId: 'Ben',
      text: '@nova when is the launch',
      toAgentId: null,
    });
    room.run(9000);
    expect(room.answered).toMatchObject([
      { text: 'when is the launch', history: [{}, {}, { text: 'when is lunch?' }] },
    ]);
  });

  test('someone with no microphone can type "stop"', () => {
    const room = new Simulation();
    room.talk('Ada', 'Nova, what is the time?', 1500);
    room.send({ type: 'typed', speakerId: 'Ben', text: 'Nova, stop', toAgentId: null });
    expect(room.all('halt')).toMatchObject([{ atMs: room.nowMs }]);
    expect(room.all('write')).toHaveLength(1);
  });

  test('a private question is answered to its asker alone, and nobody else is ever given it', () => {
    const room = new Simulation();
    room.answer = () => 'It is a secret.';
    const ask = (speakerId: string, text: string) => {
      room.send({ type: 'typed', speakerId, text, toAgentId: 'Nova' });
      room.run(1000);
      return JSON.stringify(room.all('write').at(-1).question.history);
    };
    ask('Ada', 'What is my salary?');
    expect(room.all('post')).toMatchObject([{ toId: 'Ada', text: 'It is a secret.' }]);
    expect([...room.all('synthesize'), ...room.all('caption')]).toEqual([]);
    expect(ask('Ada', 'And next year?')).toContain('salary');
    expect(ask('Ben', 'What did Ada ask?')).not.toContain('salary');
    room.talk('Ada', 'Nova, what did I ask?', 1000);
    expect(JSON.stringify(room.answered[0].history)).not.toContain('salary');
  });
});

describe('several agents', () => {
  test('each answers to its own name, and knows what the other said', () => {
    const room = new Simulation(['Ada', 'Ben'], ['Nova', 'Atlas']);
    isAnswered('Atlas, what is the time?', room);
    isAnswered('Nova, is that right?', room);
    expect(room.answered.map(({ agent }) => agent.name)).toEqual(['Atlas', 'Nova']);
    expect(room.answered[1].history.at(-1)).toMatchObject({
      kind: 'replied',
      who: { name: 'Atlas' },
    });
  });

  test('they do not answer each other, even when they always answer and ask each other by name', () => {
    const room = new Simulation(['Ada'], ['Nova', 'Atlas']);
    room.control({ mode: 'always' });
    room.answer = ({ otherAgents }) => `${otherAgents[0].name}, what do you think?`;
    room.talk('Ada', 'What is the time?', 60_000);
    expect(room.answered).toHaveLength(1);
  });
});
