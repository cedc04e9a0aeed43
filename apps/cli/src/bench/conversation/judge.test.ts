import { describe, expect, it } from 'vitest';
import { played, turnAt } from '../room/example-scenes.ts';
import { ask, interject, overlap, say, turns } from '../scripts/scene.ts';
import { judgeScene, type Verdict } from './judge.ts';
import { scoreConversation, type Result } from './score.ts';

const question = ask('Tom', 'Nova, when is the launch?', 'launch');

describe('turns', () => {
  const scene = turns(question, say('Tom', 'Maya, is that all right?'));
  const said: [number, number][] = [
    [0, 2000],
    [5000, 7000],
  ];

  it('give each line the audio that followed it', () => {
    expect(
      judgeScene('after-answer', played(scene, { said, agent: [[2500, 4500]] })),
    ).toMatchObject({ answered: { count: 1, of: 1 }, falseReplies: { count: 0, of: 1 } });
    expect(
      judgeScene('after-answer', played(scene, { said, agent: [[7500, 8000]] })),
    ).toMatchObject({ answered: { count: 0, of: 1 }, falseReplies: { count: 1, of: 1 } });
  });
});

describe('overlap', () => {
  const said: [number, number][] = [
    [0, 2000],
    [500, 2500],
  ];
  const scene = overlap(say('Tom', 'the red door opened'), 500, say('Maya', 'the green gate'));

  it('counts words under the wrong name, and not words that both said', () => {
    const verdict = judgeScene(
      'overlap',
      played(scene, {
        said,
        captions: [
          ['Tom', 'The red door opened gate.'],
          ['Maya', 'The green'],
        ],
      }),
    );
    expect(verdict.attributed).toEqual({ count: 4, of: 5 });
  });

  it('counts a lost speaker as wrong', () => {
    const verdict = judgeScene(
      'overlap',
      played(scene, { said, captions: [['Tom', 'The red door opened.']] }),
    );
    expect(verdict.attributed).toEqual({ count: 3, of: 5 });
  });

  it('needs an answer for each of two questions', () => {
    const both = overlap(question, 500, ask('Maya', 'Nova, where is the office?', 'office'));
    const verdict = judgeScene(
      'two-questions',
      played(both, { said, agent: [[3000, 5000]], captions: [['Nova', 'In October.']] }),
    );
    expect(verdict.answered).toEqual({ count: 1, of: 2 });
  });
});

describe('an interjection from 4000 to 5000 ms', () => {
  const scene = interject(question, 1500, say('Maya', 'Words.'));
  const said: [number, number][] = [
    [0, 2000],
    [4000, 5000],
  ];
  const judge = (kind: 'barge-in' | 'backchannel', ...agent: [number, number][]): Verdict =>
    judgeScene(kind, played(scene, { said, agent, hushedAtMs: 7500 }));

  it('is timed to the end of the audio', () => {
    expect(judge('barge-in', [2500, 4220])).toEqual({
      bargeInMs: 220,
      stayedStopped: { count: 1, of: 1 },
    });
  });

  it('has not stopped an agent that only drew breath', () => {
    expect(judge('barge-in', [2500, 4100], [4900, 5100], [5400, 7500]).bargeInMs).toBe(Infinity);
  });

  it('shows an agent that stopped and then resumed', () => {
    expect(judge('barge-in', [2500, 4200], [6000, 7500])).toEqual({
      bargeInMs: 200,
      stayedStopped: { count: 0, of: 1 },
    });
  });

  it('is survived by the same answer only', () => {
    expect(judge('backchannel', [2500, 4200], [5400, 6500]).survived?.count).toBe(1);
    expect(judge('backchannel', [2500, 4200]).survived?.count).toBe(0);
    const anew = played(scene, { said, agent: [[5600, 6500]], turns: [turnAt(5500)] });
    expect(judgeScene('backchannel', anew).survived?.count).toBe(0);
  });

  it('fails when there was no answer to break into', () => {
    const unanswered = played(scene, { said: [[0, 2000]] });
    expect(judgeScene('barge-in', unanswered)).toMatchObject({
      bargeInMs: Infinity,
      unplayed: true,
    });
    expect(judgeScene('backchannel', unanswered).survived).toEqual({ count: 0, of: 1 });
  });
});

describe('held-out scenes', () => {
  const results = (['tuning', 'heldout'] as const).map((source): Result => ({
    source,
    kind: 'mention',
    utterances: 1,
    verdict: { falseReplies: { count: Number(source === 'heldout'), of: 1 } },
    describe: () => `a ${source} line`,
  }));

  it('count in the figures, and are described only on request', () => {
    expect(scoreConversation(results, false)).toMatchObject({
      figures: {
        falseReplyRate: 0.5,
        tuning: { falseReplyRate: 0 },
        heldout: { falseReplyRate: 1 },
      },
      notes: [],
      misses: [],
    });
    expect(scoreConversation(results, true).misses).toEqual(['a heldout line']);
  });
});
