import { describe, expect, it } from 'vitest';
import { played, turnAt } from '../room/example-scenes.ts';
import type { PlayedScene } from '../room/play-scene.ts';
import { ask, hesitate, turns } from '../scripts/scene.ts';
import { scoreReplies } from './score.ts';

const fluent = turns(ask('Tom', 'Nova, when is the launch?', 'launch'));
const hesitant = turns(hesitate('Tom', 'Nova, when is | the launch?', 500, 'launch'));

function answered(scene: typeof fluent, atMs: number, answer = 'In October.'): PlayedScene {
  return played(scene, {
    said: [[0, 2000]],
    agent: [[atMs, 5000]],
    captions: [['Nova', answer]],
    turns: [turnAt(2400)],
  });
}

describe('the reply benchmark', () => {
  it('times the listener, and calls what the agent did not report transport', () => {
    expect(scoreReplies([answered(fluent, 2550)]).figures).toMatchObject({
      p50Ms: 550,
      stages: { playoutMs: 400, transportMs: 150 },
    });
  });

  it('ranks a missing answer last', () => {
    const silent = played(fluent, { said: [[0, 2000]] });
    const { figures, misses } = scoreReplies([
      answered(fluent, 2500),
      answered(fluent, 2600),
      silent,
    ]);
    expect(figures).toMatchObject({ p50Ms: 600, p95Ms: Infinity, unanswered: 1 });
    expect(misses).toHaveLength(1);
  });

  it('gives no credit for speed to an early reply or a wrong one', () => {
    expect(scoreReplies([answered(fluent, 1900)]).figures.p50Ms).toBe(Infinity);
    const { figures } = scoreReplies([
      answered(fluent, 2100, "I don't know."),
      answered(fluent, 2700),
    ]);
    expect(figures).toMatchObject({ p50Ms: 700, offTopic: 1 });
  });

  it.each<[string, PlayedScene, number]>([
    ['an answer to the whole', answered(hesitant, 2500), 0],
    ['audio before the listener has heard the end', answered(hesitant, 2040), 1],
    [
      'a late reply to the first part',
      played(hesitant, { said: [[0, 2000]], agent: [[2500, 4000]], turns: [turnAt(2400, 1500)] }),
      1,
    ],
    [
      'a question split in two and lost',
      played(hesitant, {
        said: [[0, 2000]],
        captions: [
          ['Tom', 'Nova, when is'],
          ['Tom', 'the launch?'],
        ],
      }),
      1,
    ],
  ])('judges %s', (_, scene, cutOffRate) => {
    expect(scoreReplies([scene]).figures.cutOffRate).toBe(cutOffRate);
  });
});
