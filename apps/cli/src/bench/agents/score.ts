import { figuresOf, type Report, type Row } from '../report/report.ts';
import { median, tally } from '../report/statistics.ts';

/** What the agent service and its children used over one stretch of time. */
export interface Load {
  cores: number;
  /** The highest of several samples. */
  mb: number;
  summedRssMb: number;
  processes: number;
  /** For each room, the length of its final captions as a share of that time. */
  captionedShares: number[];
}

/** Turns fill five sixths of the monologue, and the one under way at the end is not final yet. */
const MIN_CAPTIONED_SHARE = 0.5;

/** The targets are judged on the totals of the last and largest load. */
export function scoreLoads(idle: Load, loads: readonly Load[]): Report {
  const largestFirst = loads.toReversed();
  const roomsOf = (load: Load): number => load.captionedShares.length;
  const row = (
    name: string,
    valueOf: (load: Load) => Row['values'][number],
    target?: Row['target'],
  ): Row => ({ name, values: largestFirst.map(valueOf), target });
  const isTranscribed = (share: number): boolean => share >= MIN_CAPTIONED_SHARE;
  // An agent that hears nothing is cheap, so its cost is no result.
  const perRoom = (load: Load, total: number): number =>
    load.captionedShares.every(isTranscribed) ? total / roomsOf(load) : Number.NaN;

  const rows = [
    row('coresPerRoom', (load) => perRoom(load, load.cores), { atMost: 0.02 }),
    row('mbPerRoom', (load) => perRoom(load, load.mb), { atMost: 10 }),
    row('coresPerRoomOverIdle', (load) => perRoom(load, load.cores - idle.cores)),
    row('mbPerRoomOverIdle', (load) => perRoom(load, load.mb - idle.mb)),
    row('cores', (load) => load.cores),
    row('mb', (load) => load.mb),
    row('summedRssMb', (load) => load.summedRssMb),
    row('roomsTranscribed', (load) => tally(load.captionedShares.map(isTranscribed)), {
      atLeast: 1,
    }),
    row('captionedShare', (load) => median(load.captionedShares)),
  ];
  const byLoad = largestFirst.map((load, column) => ({
    rooms: roomsOf(load),
    ...figuresOf(rows, column),
  }));
  return {
    figures: { ...byLoad[0], idleCores: idle.cores, idleMb: idle.mb, loads: byLoad },
    columns: largestFirst.map((load) => `${roomsOf(load)} rooms`),
    rows,
    notes: [
      `Idle, the agent service's ${idle.processes} processes use ${idle.cores.toFixed(3)} cores and ${Math.round(idle.mb)} MB.`,
      'coresPerRoom and mbPerRoom are totals divided by the rooms, so they include that.',
    ],
    misses: loads.flatMap((load) =>
      load.captionedShares
        .filter((share) => !isTranscribed(share))
        .map(
          (share) => `One of ${roomsOf(load)} rooms had ${share.toFixed(2)} of its time captioned.`,
        ),
    ),
  };
}
