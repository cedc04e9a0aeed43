import { gradeOf, type QualityReport } from '@tutti/protocol';

/** Clients report every few seconds. Someone silent for this long has no known connection. */
const STALE_MS = 15_000;

function isNews(shown: QualityReport, latest: QualityReport): boolean {
  const moved = (measure: 'loss' | 'jitterMs' | 'roundTripMs', least: number): boolean =>
    Math.abs(latest[measure] - shown[measure]) >= Math.max(least, shown[measure] / 4);
  return (
    latest.transport !== shown.transport ||
    gradeOf(latest) !== gradeOf(shown) ||
    moved('loss', 0.01) ||
    moved('jitterMs', 10) ||
    moved('roundTripMs', 25)
  );
}

/** Each person's connection. Every report differs a little, and only one that matters is taken. */
export class QualityBook {
  readonly #entries = new Map<string, { shown: QualityReport; heardAtMs: number }>();

  of(participantId: string): QualityReport | null {
    return this.#entries.get(participantId)?.shown ?? null;
  }

  /** Tells whether anything to show has changed. */
  note(reports: Record<string, QualityReport>, nowMs: number): boolean {
    let changed = false;
    for (const [participantId, latest] of Object.entries(reports)) {
      const before = this.of(participantId);
      const shown = before && !isNews(before, latest) ? before : latest;
      this.#entries.set(participantId, { shown, heardAtMs: nowMs });
      changed ||= shown !== before;
    }
    return changed;
  }

  /** Tells whether anyone was forgotten. */
  expire(nowMs: number): boolean {
    const { size } = this.#entries;
    for (const [participantId, { heardAtMs }] of this.#entries) {
      if (nowMs - heardAtMs > STALE_MS) this.#entries.delete(participantId);
    }
    return this.#entries.size < size;
  }
}
