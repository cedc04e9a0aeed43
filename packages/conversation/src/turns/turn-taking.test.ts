import { describe, expect, test } from 'vitest';
import { Simulation, WORD_MS } from '../testing/simulation.ts';

const QUESTION = 'Nova, when is the launch?';
const WHOLE_ANSWER =
  'Nova: Ada, here is a long answer. It goes on for a good while, so that there is time to cut in.';

function speaking(forMs = 1500, room = new Simulation()) {
  room.talk('Ada', QUESTION, 450 + forMs);
  return room;
}

describe('when to speak', () => {
  test('the reply is made during the pause, and plays the moment that the turn ends', () => {
    const room = new Simulation();
    const endMs = room.talk('Ada', QUESTION, 1000);
    const [turn] = room.all('turn');
    if (!turn) throw new Error('There was no reply.');
    const { timings } = turn;
    expect(timings).toMatchObject({
      pauseMs: 64,
      transcriptMs: 184,
      firstTextMs: 214,
      firstAudioMs: 274,
    });
    expect(timings.playoutMs).toBe(timings.turnEndMs);
    expect(room.all('play')[0].atMs).toBe(endMs + timings.playoutMs);
    expect(room.all('status').map(({ state }) => state)).toEqual(['listening', 'speaking']);
  });

  test('it shows that it is thinking while a slow model writes', () => {
    const room = new Simulation();
    room.delays.writeMs = 2000;
    room.talk('Ada', QUESTION, 12_000);
    expect(room.all('status').map(({ state }) => state)).toEqual([
      'listening',
      'thinking',
      'speaking',
      'listening',
    ]);
  });

  test.each([
    'Nova, [700] when is the launch?',
    'Nova, when is [700] the launch?',
    'Nova, when is the? [700] launch?',
    'Nova, can you tell me? [700] when the launch is?',
    'Nova, how do I invite? [700] my team?',
    'Nova, how many people? [700] can join?',
    'Nova, what is the policy? [700] on refunds?',
    'Nova, what is, um, [700] the plan?',
    'Nova, my name is Sam. [700] Ortega.',
  ])('it waits out the pause in "%s", and throws its guess away', (line) => {
    const room = new Simulation();
    const endMs = room.talk('Ada', line, 12_000);
    expect(room.answered.map(({ text }) => `Nova, ${text}`)).toEqual([line.replace(' [700]', '')]);
    expect(room.all('play')[0].atMs).toBeGreaterThan(endMs);
    expect(room.all('discard')).toHaveLength(room.all('write').length);
  });

  test('each pace waits longer than the one before', () => {
    const [fast, balanced, patient] = ['fast', 'balanced', 'patient'].map((pace) => {
      const room = new Simulation();
      room.control({ pace });
      room.talk('Ada', QUESTION, 3000);
      return room.all('turn')[0].timings.turnEndMs;
    });
    expect(fast).toBeLessThan(balanced);
    expect(balanced).toBeLessThan(patient);
  });

  test('someone who goes on after the reply has begun gets one reply to both parts', () => {
    const room = new Simulation(['Ada']);
    room.talk('Ada', 'My name is Sam. [1200] Ortega.', 12_000);
    expect(room.answered.at(-1).text).toBe('My name is Sam. Ortega.');
    expect(room.transcript.filter((line) => line === WHOLE_ANSWER)).toHaveLength(1);
  });

  test('a long pause after its name alone is not filled with "Yes?"', () => {
    const room = new Simulation();
    room.talk('Ada', 'Nova. [1400] When is the launch?', 3000);
    expect(room.answered.map(({ text }) => text)).toEqual(['When is the launch?']);
  });

  test('it does not start over someone who is talking, nor in their pauses', () => {
    const room = new Simulation();
    const endMs = room.say(
      'Ben',
      'While we wait for that, I have a [600] thing to add about the budget.',
      { afterMs: 600 },
    );
    room.talk('Ada', QUESTION, 12_000);
    expect(room.all('play')[0].atMs).toBeGreaterThan(endMs);
    expect(room.transcript).toContain(WHOLE_ANSWER);
  });

  test('an answer that finds no gap in the talk is typed, not lost', () => {
    const room = new Simulation();
    room.say('Ben', 'and on '.repeat(60).trim(), { afterMs: 600 });
    room.talk('Ada', QUESTION, 40_000);
    expect(room.all('play')).toEqual([]);
    expect(room.all('post')).toMatchObject([
      { toId: null, text: WHOLE_ANSWER.slice('Nova: '.length) },
    ]);
  });

  test('music on an open microphone does not keep it quiet', () => {
    const room = new Simulation();
    const endMs = room.say('Ben', '* '.repeat(80).trim());
    room.talk('Ada', QUESTION, 15_000);
    expect(room.finalCaptions.at(-1).endMs).toBeLessThan(endMs);
    expect(room.transcript).toContain(WHOLE_ANSWER);
  });

  test('two questions at once are both answered, in order, each to its asker', () => {
    const room = new Simulation();
    room.say('Ben', 'Nova, who is in charge?', { afterMs: 200 });
    room.talk('Ada', QUESTION, 20_000);
    expect(room.answered.map(({ asker, text }) => `${asker.name}: ${text}`)).toEqual([
      'Ada: when is the launch?',
      'Ben: who is in charge?',
    ]);
    expect(room.transcript.slice(2)).toEqual([WHOLE_ANSWER, WHOLE_ANSWER.replace('Ada', 'Ben')]);
  });

  test('a flood of questions fills a short queue, and it says that it is behind', () => {
    const names = Array.from({ length: 12 }, (_, n) => `P${n}`);
    const room = new Simulation(names);
    for (const name of names) room.say(name, QUESTION);
    room.run(3000);
    expect(room.all('status').at(-1).behind).toBe(true);
    room.run(60_000);
    expect(room.answered.length + room.all('post').length).toBe(4);
  });
});

describe('when to stop', () => {
  test('it stops at once, and the history holds only the words that were played, once', () => {
    const room = speaking();
    const cutInMs = room.nowMs;
    room.talk('Ben', 'Sorry, I have something to add here.', 2000);
    expect(room.all('halt')[0].atMs - cutInMs).toBeLessThanOrEqual(100);
    room.talk('Ben', 'Nova, go ahead and finish.', 1000);
    expect(room.answered[1].history.filter(({ kind }) => kind === 'replied')).toMatchObject([
      { text: 'Ada, here is a long answer.', interrupted: true },
    ]);
  });

  test.each([
    'Mm-hm.',
    'Yeah.',
    'Uh-huh.',
    'Oh, I see.',
    'Right, that makes sense.',
    '*',
    'Him.',
    'Nova.',
  ])('it resumes after "%s", with no new call to the model', (sound) => {
    const room = speaking();
    room.talk('Ada', sound, 12_000);
    expect(room.all('halt')).toHaveLength(1);
    expect(room.all('write')).toHaveLength(1);
    expect(room.transcript.filter((line) => line.startsWith('Nova'))).toEqual([WHOLE_ANSWER]);
  });

  test.each(['Stop.', 'Nova, stop.', "Okay, that's enough.", 'Wait.', 'Never mind.'])(
    '"%s" ends the reply, and gets none',
    (line) => {
      const room = speaking(2500, new Simulation(['Ada']));
      room.talk('Ada', line, 12_000);
      expect(room.all('write')).toHaveLength(1);
      expect(room.all('play').at(-1).atMs).toBeLessThan(room.all('halt')[0].atMs);
      expect(room.all('status').at(-1).state).toBe('listening');
    },
  );

  test('its captions follow its playout', () => {
    const room = speaking(9000);
    const captions = room.all('caption').filter(({ byAgent }) => byAgent);
    const startMs = room.all('play')[0].atMs;
    expect(captions.length).toBeGreaterThan(10);
    for (const { atMs, caption } of captions) {
      const lagMs = atMs - startMs - caption.text.length * 60;
      expect(lagMs).toBeGreaterThan(-WORD_MS);
      expect(lagMs).toBeLessThan(2 * WORD_MS);
    }
  });

  test.each([100, 250, 400])(
    'its own echo, 15 dB down and %i ms late, is neither an interruption nor a turn',
    (delayMs) => {
      const room = new Simulation(['Ada']);
      room.echo = { speakerId: 'Ada', delayMs, lossDb: 15 };
      speaking(12_000, room);
      expect(room.all('halt')).toEqual([]);
      expect(room.transcript).toEqual([`Ada: ${QUESTION}`, WHOLE_ANSWER]);
    },
  );

  test('an echo that appears in a later reply costs one pause, and is then known', () => {
    const room = new Simulation(['Ada']);
    speaking(12_000, room);
    room.echo = { speakerId: 'Ada', delayMs: 300, lossDb: 15 };
    room.misheard = 'Some other words entirely.';
    room.send({ type: 'typed', speakerId: 'Ada', text: 'Again.', toAgentId: null });
    room.run(12_000);
    expect(room.all('halt')).toHaveLength(1);
    expect(room.transcript).toEqual([`Ada: ${QUESTION}`, WHOLE_ANSWER, WHOLE_ANSWER]);
  });

  test('real speech over that echo still interrupts', () => {
    const room = new Simulation();
    room.echo = { speakerId: 'Ben', delayMs: 250, lossDb: 15 };
    speaking(2000, room).talk('Ben', 'Sorry, I have something to add here.', 9000);
    expect(room.transcript).toContain('Ben: Sorry, I have something to add here.');
    expect(room.transcript).not.toContain(WHOLE_ANSWER);
  });

  test.each([100, 2000])(
    'a soft voice that cuts in after %i ms is not taken for echo, and loses no word',
    (afterMs) => {
      const room = speaking(afterMs);
      room.talk('Ben', 'Sorry, I have something to add here.', 9000, { levelDbov: -40 });
      expect(room.transcript).toContain('Ben: Sorry, I have something to add here.');
      expect(room.transcript).not.toContain(WHOLE_ANSWER);
    },
  );

  test('an echo too loud to tell by its level is known by its words', () => {
    const room = speaking();
    room.talk('Ben', 'here is a long', 12_000);
    expect(room.transcript).toEqual([`Ada: ${QUESTION}`, WHOLE_ANSWER]);
  });

  test('twenty interruptions in a row leave nothing behind', () => {
    const room = new Simulation();
    for (let n = 0; n < 21; n++)
      room.talk(n % 2 ? 'Ben' : 'Ada', `Nova, what is number ${n}?`, 1200);
    room.run(12_000);
    expect(room.answered).toHaveLength(21);
    expect(room.all('halt')).toHaveLength(20);
    const discardedAt = new Map(room.all('discard').map(({ replyId, atMs }) => [replyId, atMs]));
    expect(discardedAt.size).toBe(room.all('write').length);
    expect(room.all('play').filter(({ replyId, atMs }) => atMs > discardedAt.get(replyId))).toEqual(
      [],
    );
    expect(room.all('status').at(-1).state).toBe('listening');
    expect(room.deadlineMs).toBeUndefined();
  });
});

describe('tools and failures', () => {
  test('a tool never runs for a guess', () => {
    const room = new Simulation();
    room.usesTool = true;
    room.talk('Ada', 'Nova, book a table for [600] four people.', 12_000);
    expect(room.all('tool-result').map(({ outcome }) => outcome)).toEqual(['canceled', 'finished']);
    expect(room.all('run-tool')).toHaveLength(1);
  });

  test('a tool that is interrupted runs once, and has one result', () => {
    const room = new Simulation();
    room.usesTool = true;
    room.delays.toolMs = 4000;
    room.talk('Ada', 'Nova, book a table.', 2000);
    room.talk('Ada', 'Stop.', 12_000);
    expect(room.all('run-tool')).toHaveLength(1);
    expect(room.all('tool-result')).toMatchObject([{ outcome: 'finished' }]);
    expect(room.all('play')).toEqual([]);
  });

  test('when the voice fails, the answer is typed', () => {
    const room = new Simulation();
    room.failing.tts = true;
    expect(speaking(2000, room).all('post')).toMatchObject([
      { toId: null, text: WHOLE_ANSWER.slice('Nova: '.length) },
    ]);
  });

  test('a model that hangs is given up on', () => {
    const room = new Simulation();
    room.answer = () => undefined;
    expect(
      speaking(40_000, room)
        .all('status')
        .map(({ state }) => state),
    ).toEqual(['listening', 'thinking', 'listening']);
  });
});
