import type { Sample } from '@tutti/protocol';
import { useState, type PointerEvent, type ReactNode } from 'react';
import { formatClock } from '../../../design/time.ts';
import { formatMs, formatShare } from '../../layout/wording.ts';
import { isGuest, useDashboard } from '../feed-context.ts';
import { plot, PLOT_SIZE, type Point } from './plot.ts';

interface Measure {
  key: Exclude<keyof Sample, 'id' | 'atMs'>;
  label: string;
  format: (value: number) => string;
  /** The scale reaches at least this, so that a harmless ripple does not look like a storm. */
  leastTop: number;
}

const whole = (value: number): string => Math.round(value).toLocaleString();

const MEASURES: Measure[] = [
  { key: 'people', label: 'People', format: whole, leastTop: 4 },
  { key: 'calls', label: 'Calls', format: whole, leastTop: 2 },
  { key: 'replyMs', label: 'Agent reply', format: formatMs, leastTop: 1000 },
  { key: 'loss', label: 'Packet loss', format: formatShare, leastTop: 0.02 },
  { key: 'jitterMs', label: 'Jitter', format: formatMs, leastTop: 30 },
  { key: 'roundTripMs', label: 'Round trip', format: formatMs, leastTop: 100 },
];

function pointsOf(samples: Sample[], { key }: Measure): Point[] {
  const points = samples.map((sample) => ({ atMs: sample.atMs, value: sample[key] }));
  if (key !== 'replyMs') return points;
  // Replies are occasional, so their line joins them up. The two ends keep the time axis.
  return points.filter(
    ({ value }, index) => value !== null || index === 0 || index === points.length - 1,
  );
}

export function Trends(): ReactNode {
  const samples = useDashboard((dashboard) => dashboard.samples) ?? [];
  // These two are known between samples, and must agree with the list under them.
  const current: Partial<Sample> = {
    calls: useDashboard(({ calls }) => calls.length),
    people: useDashboard(
      ({ calls }) =>
        new Set(calls.flatMap(({ people }) => people.filter(isGuest).map(({ id }) => id))).size,
    ),
    replyMs: samples.findLast(({ replyMs }) => replyMs !== null)?.replyMs,
  };
  return (
    <section className="trends" aria-label="Trends">
      {MEASURES.map((measure) => (
        <Trend
          key={measure.key}
          measure={measure}
          points={pointsOf(samples, measure)}
          latest={current[measure.key] ?? samples.at(-1)?.[measure.key] ?? null}
        />
      ))}
    </section>
  );
}

interface TrendProps {
  measure: Measure;
  points: Point[];
  latest: number | null;
}

function Trend({ measure: { label, format, leastTop }, points, latest }: TrendProps): ReactNode {
  const [pointedAt, setPointedAt] = useState<number>();
  const values = points.map(({ value }) => value).filter((value) => value !== null);
  const peak = Math.max(0, ...values);
  const { line, area } = plot(points, Math.max(leastTop, peak));
  const fromMs = points[0]?.atMs ?? 0;
  const spanMs = (points.at(-1)?.atMs ?? 0) - fromMs;
  const pointed =
    pointedAt === undefined
      ? undefined
      : points.find(({ atMs }) => atMs >= fromMs + pointedAt * spanMs);
  const shown = pointed ? pointed.value : latest;
  const measured = values.length > 0;
  const minutes = Math.max(1, Math.round(spanMs / 60_000));
  const history = measured ? `${minutes} min peak: ${format(peak)}` : 'No data yet';

  function point({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointedAt((clientX - left) / width);
  }

  return (
    <figure className="trend card">
      <figcaption>
        <span className="soft">{label}</span>
        <strong>{shown === null ? '–' : format(shown)}</strong>
        <small>{pointed ? `At ${formatClock(pointed.atMs)}` : history}</small>
      </figcaption>
      <svg
        role="img"
        aria-label={
          measured
            ? `${label} since ${formatClock(fromMs)}: between ${format(Math.min(...values))} and ${format(peak)}`
            : `${label}: no data yet`
        }
        viewBox={`0 0 ${PLOT_SIZE} ${PLOT_SIZE}`}
        preserveAspectRatio="none"
        onPointerMove={point}
        onPointerLeave={() => setPointedAt(undefined)}
      >
        <path className="area" d={area} />
        <path className="line" d={line} />
        {pointedAt !== undefined && (
          <path className="cursor" d={`M${pointedAt * PLOT_SIZE} 0V${PLOT_SIZE}`} />
        )}
      </svg>
    </figure>
  );
}
