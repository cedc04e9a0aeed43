export interface Point {
  atMs: number;
  /** Null where nothing was measured, which leaves a gap. */
  value: number | null;
}

/** Both sides of the square in which a plot is drawn. */
export const PLOT_SIZE = 100;

/** The SVG paths of a series whose highest value is `top`: its line, and the area under it. */
export function plot(points: readonly Point[], top: number): { line: string; area: string } {
  const fromMs = points[0]?.atMs ?? 0;
  const spanMs = (points.at(-1)?.atMs ?? 0) - fromMs || 1;
  const runs: { x: number; y: number }[][] = [[]];
  for (const { atMs, value } of points) {
    if (value === null) runs.push([]);
    else runs.at(-1)?.push({ x: scale((atMs - fromMs) / spanMs), y: scale(1 - value / top) });
  }
  let line = '';
  let area = '';
  for (const run of runs.filter(({ length }) => length > 0)) {
    // With round caps, the closing `h0` makes a lone point a dot.
    const path = `M${run.map(({ x, y }) => `${x} ${y}`).join('L')}h0`;
    line += path;
    area += `${path}V${PLOT_SIZE}H${run[0]?.x}Z`;
  }
  return { line, area };
}

function scale(share: number): number {
  return Math.round(share * PLOT_SIZE * 10) / 10;
}

/** The nearest-rank percentile, or undefined of nothing. */
export function percentile(values: readonly number[], share: number): number | undefined {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}
