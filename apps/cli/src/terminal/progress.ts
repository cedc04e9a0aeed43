export interface ProgressUpdate {
  label: string;
  /** From 0 to 1. Left out when the length of the step is unknown. */
  fraction?: number;
}

export interface Progress {
  update(this: void, progress: ProgressUpdate): void;
  /** Clears the line, so that other output can follow. A later update draws it again. */
  done(this: void): void;
}

interface Screen {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 100;
const BAR_CELLS = 20;
const CLEAR_LINE = '\r\u001B[2K';
/** A log gets a line for each tenth of a step, fewer for a quick one and more for a stalled one. */
const LOG_STEPS = 10;
const LOG_MIN_GAP_MS = 2000;
const LOG_SILENCE_MS = 30_000;

/** Shows long steps on stderr: one redrawn line on a terminal, sparse plain lines elsewhere. */
export function createProgress(screen: Screen = process.stderr): Progress {
  return screen.isTTY && process.env.TERM !== 'dumb' ? redrawnLine(screen) : plainLines(screen);
}

function redrawnLine(screen: Screen): Progress {
  let current: ProgressUpdate | undefined;
  let timer: NodeJS.Timeout | undefined;
  let frame = 0;

  function draw(): void {
    if (!current) return;
    const gauge = current.fraction === undefined ? '' : `  ${bar(current.fraction)}`;
    // A line that wraps cannot be redrawn. Some terminals report a width of 0.
    const width = (screen.columns || 80) - 1;
    const label = current.label.slice(0, Math.max(10, width - gauge.length - 2));
    const line = `${SPINNER.charAt(frame++ % SPINNER.length)} ${label}${gauge}`;
    screen.write(CLEAR_LINE + line.slice(0, width));
  }

  return {
    update(progress) {
      current = progress;
      if (timer) return;
      timer = setInterval(draw, FRAME_MS).unref();
      draw();
    },
    done() {
      if (timer) screen.write(CLEAR_LINE);
      clearInterval(timer);
      timer = undefined;
    },
  };
}

function plainLines(screen: Screen): Progress {
  // Kept by label, since steps that run side by side report in turn.
  const printed = new Map<string, { step: number; atMs: number }>();
  return {
    update({ label, fraction }) {
      const step = Math.floor(clamp(fraction ?? 0) * LOG_STEPS);
      const last = printed.get(label);
      const gapMs = last?.step === step ? LOG_SILENCE_MS : LOG_MIN_GAP_MS;
      if (last && Date.now() - last.atMs < gapMs) return;
      printed.set(label, { step, atMs: Date.now() });
      screen.write(fraction === undefined ? `${label}\n` : `${label}: ${percent(fraction)}\n`);
    },
    done() {
      printed.clear();
    },
  };
}

function bar(fraction: number): string {
  const filled = Math.round(clamp(fraction) * BAR_CELLS);
  return `${'█'.repeat(filled)}${'░'.repeat(BAR_CELLS - filled)} ${percent(fraction).padStart(4)}`;
}

function percent(fraction: number): string {
  return `${Math.floor(clamp(fraction) * 100)}%`;
}

function clamp(fraction: number): number {
  return Math.min(1, Math.max(0, fraction || 0));
}
