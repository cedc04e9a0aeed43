import { figuresOf, type Report, type Row, type Target } from '../report/report.ts';
import { addTallies, median, percentile, sum, type Tally } from '../report/statistics.ts';
import type { Split } from '../scripts/index.ts';
import type { Kind } from '../scripts/scene.ts';
import type { Verdict } from './judge.ts';

const BARGE_IN_TARGET_MS = 250;

export interface Result {
  source: Split | 'meetings';
  kind: Kind | 'meetings';
  utterances: number;
  verdict: Verdict;
  describe(problem: string): string;
}

type Figure = (results: readonly Result[]) => number | Tally;

function total(pick: (verdict: Verdict) => Tally | undefined): Figure {
  return (results) => addTallies(results.flatMap(({ verdict }) => pick(verdict) ?? []));
}

function bargeInsMs(results: readonly Result[]): number[] {
  return results.flatMap(({ verdict }) => verdict.bargeInMs ?? []);
}

const FIGURES: [name: string, figure: Figure, target?: Target][] = [
  ['answeredWhenAddressed', total((verdict) => verdict.answered), { atLeast: 0.95 }],
  ['falseReplyRate', total((verdict) => verdict.falseReplies), { atMost: 0.02 }],
  ['speakerAccuracy', total((verdict) => verdict.attributed), { atLeast: 0.99 }],
  ['cutOffRate', total((verdict) => verdict.cutOffs), { atMost: 0.05 }],
  ['bargeInP50Ms', (results) => median(bargeInsMs(results)), { atMost: BARGE_IN_TARGET_MS }],
  ['backchannelSurvival', total((verdict) => verdict.survived), { atLeast: 0.9 }],
  ['bargeInP95Ms', (results) => percentile(bargeInsMs(results), 95)],
  ['stayedStopped', total((verdict) => verdict.stayedStopped)],
  ['overlapWer', total((verdict) => verdict.overlapErrors)],
  ['utterances', (results) => sum(results.map(({ utterances }) => utterances))],
  ['unplayed', (results) => results.filter(({ verdict }) => verdict.unplayed).length],
];

/** Held-out scenes count in the figures. Which of them missed is told only with `showHeldOut`. */
export function scoreConversation(results: readonly Result[], showHeldOut: boolean): Report {
  const sources = (['tuning', 'heldout', 'meetings'] as const)
    .map((name) => ({ name, own: results.filter(({ source }) => source === name) }))
    .filter(({ own }) => own.length > 0);
  const rows = FIGURES.map(([name, figure, target]): Row => {
    return { name, target, values: [figure(results), ...sources.map(({ own }) => figure(own))] };
  });

  const shown = results.filter(({ source }) => showHeldOut || source !== 'heldout');
  const kinds = [...Map.groupBy(shown, ({ kind }) => kind)]
    .map(([kind, own]) => {
      const missed = own.filter(({ verdict }) => problemsOf(verdict).length > 0).length;
      return missed > 0 ? `  ${kind}: ${missed} of ${own.length}` : '';
    })
    .filter(Boolean);
  return {
    figures: {
      ...figuresOf(rows),
      ...Object.fromEntries(sources.map(({ name }, at) => [name, figuresOf(rows, at + 1)])),
    },
    columns: ['all', ...sources.map(({ name }) => name)],
    rows,
    notes:
      kinds.length > 0
        ? [`Scenes with a miss${showHeldOut ? '' : ', held-out ones aside'}:`, ...kinds]
        : [],
    misses: shown.flatMap((result) => {
      const problems = problemsOf(result.verdict);
      return problems.length > 0 ? result.describe(`${result.kind}: ${problems.join(', ')}`) : [];
    }),
  };
}

function problemsOf(verdict: Verdict): string[] {
  if (verdict.unplayed) return ['no answer to break into'];
  const some = (part: Tally | undefined): boolean => part !== undefined && part.count > 0;
  const short = (part: Tally | undefined): boolean => part !== undefined && part.count < part.of;
  const { bargeInMs = 0 } = verdict;
  return [
    short(verdict.answered) && 'not answered',
    some(verdict.falseReplies) && 'false reply',
    short(verdict.attributed) && 'words lost or under the wrong name',
    some(verdict.cutOffs) && 'cut off',
    bargeInMs > BARGE_IN_TARGET_MS &&
      bargeInMs < Infinity &&
      `took ${Math.round(bargeInMs)} ms to stop`,
    short(verdict.stayedStopped) && 'went on talking',
    short(verdict.survived) && 'did not go on',
  ].filter((problem) => problem !== false);
}
