import { describe, expect, test } from 'vitest';
import { Simulation } from './testing/simulation.ts';

const GREETING = 'Come in out of the rain, all of you. What brings you to my door tonight?';

function sayLine(room: Simulation, text = GREETING): void {
  room.send({ type: 'say', agentId: room.agents[0]?.id ?? '', text });
}

function scene(people = ['Ada', 'Ben'], actorIds: string[] = []): Simulation {
  const room = new Simulation(people, ['Odile']);
  room.control({ mode: 'always' });
  room.recast({ character: { sinceMs: room.nowMs, actorIds } });
  return room;
}

describe('a given line', () => {
  test('is said word for word and remembered, with no writer and no timings', () => {
    const room = new Simulation();
    sayLine(room);
    room.run(8000);
    expect(room.transcript).toEqual([`Nova: ${GREETING}`]);
    expect([...room.all('write'), ...room.all('turn')]).toEqual([]);

    // It ended in a question, so anyone may answer without the name.
    room.talk('Ben', 'We are looking for the ferry.', 2000);
    expect(room.answered[0]?.history).toContainEqual(
      expect.objectContaining({ kind: 'replied', text: GREETING, interrupted: false }),
    );
  });

  test('waits for someone who is talking', () => {
    const room = new Simulation();
    const endMs = room.say('Ada', 'Ben, I think that we took the wrong turn back there.');
    room.run(500);
    sayLine(room);
    room.run(12_000);
    expect(room.all('play')[0]?.atMs).toBeGreaterThan(endMs);
    expect(room.transcript.at(-1)).toBe(`Nova: ${GREETING}`);
  });

  test('is cut short by someone who breaks in', () => {
    const room = new Simulation();
    sayLine(room);
    room.run(1500);
    room.talk('Ada', 'Nova, where is the ferry?', 2000);
    const line = room.answered[0]?.history.find(({ kind }) => kind === 'replied');
    expect(line).toMatchObject({ interrupted: true, text: expect.stringMatching(/^Come in/) });
    expect(room.transcript.join()).not.toContain('tonight');
  });

  test('stops at once when the agent is silenced, and is not said while it is', () => {
    const room = new Simulation();
    sayLine(room);
    room.run(1000);
    room.control({ silenced: true });
    expect(room.all('halt').map(({ atMs }) => atMs)).toEqual([room.nowMs]);
    sayLine(room);
    room.run(30_000);
    expect(room.all('play')).toHaveLength(1);
    expect(room.all('post')).toEqual([]);
  });
});

describe('a character', () => {
  test('answers a group without being named, and lets them confer', () => {
    const room = scene();
    room.answer = () => 'Why do you ask?';
    room.talk('Ada', 'Has anyone seen the key?', 4000);
    room.talk('Ada', 'Should we ask her about the bell?', 4000);
    room.talk('Ben', "Let's try the ferry, guys.", 4000);
    room.talk('Ben', 'Ada, what do you think?', 4000);
    room.talk('Ben', 'Odile, shall we go now?', 4000);
    expect(room.answered.map(({ text }) => text)).toEqual([
      'Has anyone seen the key?',
      'shall we go now?',
    ]);
  });

  test('takes the seat of the last one, and knows nothing of that visit', () => {
    const room = scene();
    room.send({ type: 'typed', speakerId: 'Ada', text: 'A secret.', toAgentId: 'Odile' });
    room.talk('Ada', 'Where is the bell?', 2000);
    room.say('Ben', 'And the password is swordfish, is it not?');
    room.run(100);
    room.recast({ id: 'Bram', name: 'Bram', character: { sinceMs: room.nowMs, actorIds: [] } });
    sayLine(room, 'Mind the step.');
    room.run(8000);
    room.send({ type: 'typed', speakerId: 'Ada', text: 'Who are you?', toAgentId: 'Bram' });

    const asked = room.all('write').filter(({ question }) => question.agent.id === 'Bram');
    expect(asked.map(({ question }) => question.text)).toEqual(['Who are you?']);
    expect(asked[0]?.question.history).toMatchObject([{ kind: 'replied', text: 'Mind the step.' }]);
  });

  test("as an understudy, takes the actor's lines for its own", () => {
    const room = scene(['Ada', 'Maya'], ['Maya']);
    room.control({ silenced: true });
    room.talk('Ada', 'Where is the bell?', 2000);
    room.talk('Maya', 'It lies under the pier.', 2000);
    expect(room.all('play')).toEqual([]);

    room.control({ silenced: false });
    room.talk('Maya', 'Can you still hear me?', 2000);
    room.leave('Maya');
    room.talk('Ada', 'Which pier?', 2000);
    expect(room.answered.map(({ text }) => text)).toEqual(['Which pier?']);
    expect(room.answered[0]?.history.slice(1)).toMatchObject([
      { kind: 'said', who: { name: 'Ada' } },
      { kind: 'replied', who: { name: 'Odile' }, text: 'It lies under the pier.' },
      { kind: 'replied', who: { name: 'Odile' } },
    ]);
  });
});
