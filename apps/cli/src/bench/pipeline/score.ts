import { figuresOf, type Report, type Row } from '../report/report.ts';
import { median, percentile, rate, tally, type Tally } from '../report/statistics.ts';
import { DELAYS } from '../stand-ins/stand-ins.ts';
import { OURS, PEER_DEFAULTS } from './contenders.ts';
import { PEER_VERSION } from './peer/install.ts';
import { isCutOff, type Trial } from './play-tape.ts';

export interface Run {
  name: string;
  isPeer: boolean;
  trials: readonly Trial[];
  output: readonly string[];
}

export function scoreRuns(runs: readonly Run[]): Report {
  const ours = runs.find(({ name }) => name === OURS);
  const defaults = runs.find(({ name }) => name === PEER_DEFAULTS);
  if (!ours || !defaults) throw new Error('The runs to compare are missing.');
  const [rival = defaults] = runs
    .filter((run) => run.isPeer && rate(cutOffsOf(run)) <= rate(cutOffsOf(ours)))
    .filter((run) => Number.isFinite(p50MsOf(run)))
    .toSorted((a, b) => p50MsOf(a) - p50MsOf(b));
  // A peer that mostly gives no answer is broken, not infinitely slow.
  const ratioOf = (run: Run): number =>
    Number.isFinite(p50MsOf(run)) ? p50MsOf(run) / p50MsOf(ours) : Number.NaN;

  const row = (name: string, valueOf: (run: Run) => number | Tally): Row => ({
    name,
    values: runs.map(valueOf),
  });
  const rows = [
    row('p50Ms', p50MsOf),
    row('p95Ms', (run) => percentile(delaysOf(fluentOf(run)), 95)),
    row('cutOffRate', cutOffsOf),
    row('fluentCutOffRate', (run) => tally(fluentOf(run).map(isCutOff))),
    row('hesitantP50Ms', (run) => median(delaysOf(hesitantOf(run)))),
    row('unanswered', ({ trials }) => trials.filter(({ delayMs }) => delayMs === Infinity).length),
    row('p50OverOurs', ratioOf),
  ];
  const blanks = runs.slice(1).map(() => Number.NaN);
  const headline: Row[] = [
    { name: 'peerRatio', values: [ratioOf(rival), ...blanks], target: { atLeast: 1.3 } },
    {
      name: 'cutOffRateOverPeer',
      values: [rate(cutOffsOf(ours)) - rate(cutOffsOf(rival)), ...blanks],
      target: { atMost: 0 },
    },
  ];
  return {
    figures: {
      ...figuresOf(headline),
      peerSetting: rival.name,
      peerVersion: PEER_VERSION,
      questions: ours.trials.length,
      delays: DELAYS,
      contenders: Object.fromEntries(runs.map(({ name }, at) => [name, figuresOf(rows, at)])),
    },
    columns: runs.map(({ name }) => name),
    rows: [...rows, ...headline],
    notes: [
      `The columns from "${PEER_DEFAULTS}" on are LiveKit Agents ${PEER_VERSION}. peerRatio is against "${rival.name}":`,
      'its fastest setting that cuts people off no more often than ours, or else its defaults.',
    ],
    misses: runs.flatMap(describeMisses),
  };
}

function fluentOf({ trials }: Run): Trial[] {
  return trials.filter(({ line }) => line.pauseMs === undefined);
}

function hesitantOf({ trials }: Run): Trial[] {
  return trials.filter(({ line }) => line.pauseMs !== undefined);
}

function cutOffsOf(run: Run): Tally {
  return tally(hesitantOf(run).map(isCutOff));
}

function p50MsOf(run: Run): number {
  return median(delaysOf(fluentOf(run)));
}

/** A missing answer ranks last. A cut-off is not timed, so that it does not count twice. */
function delaysOf(trials: readonly Trial[]): number[] {
  return trials.filter((trial) => !isCutOff(trial)).map(({ delayMs }) => delayMs);
}

/** Without the questions' words, since some are held out. */
function describeMisses({ name, trials, output }: Run): string[] {
  const misses = trials.flatMap((trial, index) => {
    const { line, delayMs } = trial;
    if (!isCutOff(trial) && delayMs < Infinity) return [];
    const pause = line.pauseMs === undefined ? 'no pause' : `a pause of ${line.pauseMs} ms`;
    return `${isCutOff(trial) ? 'cut off' : 'did not answer'} question ${index + 1}, with ${pause}`;
  });
  return [...misses, ...output].map((text) => `${name}: ${text}`);
}
