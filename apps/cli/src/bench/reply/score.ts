import { turnTimings } from '@tutti/protocol';
import { figuresOf, type Report, type Row } from '../report/report.ts';
import { median, percentile, tally } from '../report/statistics.ts';
import { describeScene, hasAnswer, isCutOff, replyDelayMs } from '../room/judge-answer.ts';
import type { PlayedScene, Take } from '../room/play-scene.ts';

interface Trial {
  played: PlayedScene;
  take: Take;
  outcome: 'answered' | 'unanswered' | 'cut off' | 'off topic';
  delayMs: number;
}

/** Scores scenes of one question each, fluent or with a pause. */
export function scoreReplies(scenes: readonly PlayedScene[]): Report {
  const trials = scenes.flatMap((played) => played.takes.map((take) => judge(played, take)));
  const fluent = trials.filter(({ take }) => take.line.pauseMs === undefined);
  const hesitant = trials.filter(({ take }) => take.line.pauseMs !== undefined);
  const count = (outcome: Trial['outcome']): number =>
    trials.filter((trial) => trial.outcome === outcome).length;

  const reported = fluent.flatMap(({ played, outcome, delayMs }) => {
    const [turn] = played.heard.turns;
    return turn && outcome === 'answered' ? [{ timings: turn.timings, delayMs }] : [];
  });
  const stages: Row[] = [
    ...turnTimings.keyof().options.map((name) => ({
      name,
      values: [median(reported.map(({ timings }) => timings[name]))],
    })),
    {
      name: 'transportMs',
      values: [median(reported.map(({ timings, delayMs }) => delayMs - timings.playoutMs))],
    },
  ];
  const mouthToEarMs = trials.map(({ take }) => take.mouthToEarMs).filter(Number.isFinite);
  const rows: Row[] = [
    { name: 'p50Ms', values: [median(delaysOf(fluent))], target: { atMost: 600 } },
    { name: 'p95Ms', values: [percentile(delaysOf(fluent), 95)] },
    {
      name: 'cutOffRate',
      values: [tally(hesitant.map(({ outcome }) => outcome === 'cut off'))],
      target: { atMost: 0.05 },
    },
    { name: 'hesitantP50Ms', values: [median(delaysOf(hesitant))] },
    { name: 'mouthToEarP50Ms', values: [median(mouthToEarMs)] },
    { name: 'questions', values: [trials.length] },
    { name: 'unanswered', values: [count('unanswered')] },
    { name: 'offTopic', values: [count('off topic')] },
  ];
  return {
    figures: { ...figuresOf(rows), stages: figuresOf(stages) },
    columns: ['result'],
    rows: [...rows, ...stages.map((row) => ({ ...row, name: `stages.${row.name}` }))],
    notes: [
      "Stages are medians of the agent's own times since the question's last sound.",
      'Transport is the rest of the delay that the listener measured.',
    ],
    misses: trials
      .filter(({ outcome }) => outcome !== 'answered')
      .map(({ outcome, played }) => describeScene(outcome, played)),
  };
}

function judge(played: PlayedScene, take: Take): Trial {
  const { heard } = played;
  const delayMs = replyDelayMs(take, heard);
  if (isCutOff(take, heard)) return { played, take, outcome: 'cut off', delayMs: Infinity };
  if (delayMs === Infinity) return { played, take, outcome: 'unanswered', delayMs };
  const isOnTopic = !take.line.topic || hasAnswer(heard, take.line.topic);
  return { played, take, outcome: isOnTopic ? 'answered' : 'off topic', delayMs };
}

/** A cut-off or a missing answer ranks last. "I don't know" is not timed, since it may be quicker. */
function delaysOf(trials: readonly Trial[]): number[] {
  return trials.filter(({ outcome }) => outcome !== 'off topic').map(({ delayMs }) => delayMs);
}
