import type { BenchContext } from '../benchmark.ts';
import { SCRIPTS, type Split } from '../scripts/index.ts';
import { KINDS, type Kind, type Person, type Scene } from '../scripts/scene.ts';
import { UsageError } from '../usage.ts';

/** A busy machine changes these results, and would even flatter cut-offs, so they run alone. */
const TIMED_KINDS = new Set<Kind>(['pause', 'barge-in', 'stop', 'backchannel']);
const SPLITS = new Map<string, Split[]>([
  ['tuning', ['tuning']],
  ['heldout', ['heldout']],
  ['all', ['tuning', 'heldout']],
]);

/** The scenes of one kind, which share a room. */
export interface Act {
  kind: Kind;
  timed: boolean;
  speakers: Person[];
  scenes: Scene[];
  splitOf(this: void, scene: Scene): Split;
}

export function planRun(
  { split = 'all', only, audio }: BenchContext['options'],
  limit: number,
): { acts: Act[]; meetingsFolder: string | undefined } {
  const splits = SPLITS.get(split);
  if (!splits) throw new UsageError('--split must be tuning, heldout or all.');
  const known: string[] = [...KINDS, 'meetings'];
  const chosen = only?.split(',');
  if (chosen?.some((kind) => !known.includes(kind)))
    throw new UsageError(`--only takes any of: ${known.join(', ')}.`);
  if (chosen?.includes('meetings') && !audio)
    throw new UsageError('--only meetings needs --audio <folder>.');

  const acts = KINDS.filter((kind) => chosen?.includes(kind) ?? true).map((kind): Act => ({
    kind,
    timed: TIMED_KINDS.has(kind),
    speakers: kind === 'similar-name' ? ['Nora', 'Noah', 'Eva'] : ['Maya', 'Tom', 'Priya'],
    scenes: splits.flatMap((name) => SCRIPTS[name][kind].slice(0, limit)),
    splitOf: (scene) => (SCRIPTS.heldout[kind].includes(scene) ? 'heldout' : 'tuning'),
  }));
  const withMeetings = chosen?.includes('meetings') ?? split !== 'heldout';
  return { acts, meetingsFolder: withMeetings ? audio : undefined };
}
