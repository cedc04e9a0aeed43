import { describe, expect, it } from 'vitest';
import { planRun } from '../conversation/plan.ts';
import { wordsOf } from '../report/words.ts';
import { SCRIPTS, type Split } from './index.ts';
import { PAUSE_MARK, type Line } from './scene.ts';
import { TOPICS } from './topics.ts';

function linesOf(split: Split): Line[] {
  return Object.values(SCRIPTS[split]).flatMap((scenes) => scenes.flatMap(({ lines }) => lines));
}

// The assertions are on counts, so that a failure does not print a held-out line.
describe('the scripts', () => {
  const lines = [...linesOf('tuning'), ...linesOf('heldout')];

  it('have 200 utterances, and hold out about a third', () => {
    expect(lines.length).toBeGreaterThanOrEqual(200);
    expect(linesOf('heldout').length / lines.length).toBeCloseTo(1 / 3, 1);
  });

  it('mark every pause, and keep it from 200 to 700 ms', () => {
    const wrong = lines.filter(
      ({ text, pauseMs = 0 }) => text.includes(PAUSE_MARK) !== (pauseMs >= 200 && pauseMs <= 700),
    );
    expect(wrong.length).toBe(0);
  });

  it('give lines only to people who are in the room', () => {
    const strangers = planRun({}, Infinity).acts.flatMap(({ scenes, speakers }) =>
      scenes.flatMap((scene) => scene.lines).filter(({ speaker }) => !speakers.includes(speaker)),
    );
    expect(strangers.length).toBe(0);
  });

  it('tell every answer from the others by its cue', () => {
    const topics = Object.values(TOPICS);
    for (const topic of topics) {
      expect(topics.filter(({ answer }) => wordsOf(answer).includes(topic.cue))).toEqual([topic]);
    }
  });
});
