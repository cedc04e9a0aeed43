import type { QualityReport, Sample, TurnTimings } from '@tutti/protocol';
import type { LiveState } from '@tutti/rooms';

function mean(values: number[]): number | null {
  if (values.length === 0) return null;
  const exact = values.reduce((sum, value) => sum + value) / values.length;
  return Number(exact.toPrecision(4));
}

/** What was measured since the last sample. */
export class Interval {
  /** By person, so that one who reports more often counts for no more. */
  readonly #quality = new Map<string, QualityReport>();
  readonly #repliesMs: number[] = [];

  noteQuality(reports: Record<string, QualityReport>): void {
    for (const [id, report] of Object.entries(reports)) this.#quality.set(id, report);
  }

  noteTurn({ playoutMs }: TurnTimings): void {
    this.#repliesMs.push(playoutMs);
  }

  toSample(calls: Pick<LiveState, 'participants'>[], atMs: number): Sample {
    // In a show, one person is in their group's call and in the stage's.
    const peopleIds = calls.flatMap(({ participants }) =>
      [...participants.values()]
        .filter(({ role, observer }) => role !== 'agent' && !observer)
        .map(({ id }) => id),
    );
    const reports = [...this.#quality.values()];
    return {
      id: String(atMs),
      atMs,
      people: new Set(peopleIds).size,
      calls: calls.length,
      loss: mean(reports.map(({ loss }) => loss)),
      jitterMs: mean(reports.map(({ jitterMs }) => jitterMs)),
      roundTripMs: mean(reports.map(({ roundTripMs }) => roundTripMs)),
      replyMs: mean(this.#repliesMs),
    };
  }
}
