import { FRAME_MS, type Frame } from '../messages.ts';

// Browsers cancel echo, but not all of it and not on every device. What gets through is quieter
// than the agent's voice and rises and falls with it, which the levels alone can show.

interface Level {
  atMs: number;
  levelDbov: number;
}

/** From our sending a sound to our hearing it again: two network trips, a room and two buffers. */
const MIN_DELAY_MS = 64;
const MAX_DELAY_MS = 640;
/** Sound that is not this much quieter than the agent is never taken for its echo. */
const MIN_LOSS_DB = 9;
const WINDOW_MS = 1600;
/** With less of the agent's speech than this to compare, a quiet sound gets the benefit of the doubt. */
const EVIDENCE_MS = 700;
const MIN_CORRELATION = 0.65;
/** Levels further than this under a signal's peak are noise, and say nothing about its shape. */
const SHAPE_RANGE_DB = 30;
const AUDIBLE_DBOV = -50;

function keepRecent(levels: Level[], level: Level, spanMs: number): void {
  levels.push(level);
  while ((levels[0]?.atMs ?? Infinity) < level.atMs - spanMs) levels.shift();
}

/** The loudness of what the agents have lately said. */
export class OwnVoice {
  readonly #levels: Level[] = [];
  /** When the present run of speech began. */
  sinceMs = -Infinity;

  add(level: Level): void {
    if (level.atMs - (this.#levels.at(-1)?.atMs ?? -Infinity) > MAX_DELAY_MS)
      this.sinceMs = level.atMs;
    keepRecent(this.#levels, level, WINDOW_MS + MAX_DELAY_MS);
  }

  peakDbov(fromMs: number, toMs: number): number {
    let peak = -Infinity;
    for (const { atMs, levelDbov } of this.#levels) {
      if (atMs > fromMs && atMs <= toMs) peak = Math.max(peak, levelDbov);
    }
    return peak;
  }
}

export type EchoVerdict = 'echo' | 'maybe' | 'no';

/** Tells whether what one microphone carries is the agent's own voice. */
export class EchoDetector {
  readonly #voice: OwnVoice;
  readonly #levels: Level[] = [];

  constructor(voice: OwnVoice) {
    this.#voice = voice;
  }

  add(frame: Frame): void {
    keepRecent(this.#levels, frame, WINDOW_MS);
  }

  judge({ atMs, levelDbov }: Frame): EchoVerdict {
    const peakDbov = this.#voice.peakDbov(atMs - MAX_DELAY_MS, atMs);
    if (peakDbov < AUDIBLE_DBOV || levelDbov > peakDbov - MIN_LOSS_DB) return 'no';
    if (atMs - this.#voice.sinceMs < EVIDENCE_MS) return 'maybe';
    return this.#follows(atMs) ? 'echo' : 'no';
  }

  #follows(nowMs: number): boolean {
    const frames = Math.floor(WINDOW_MS / FRAME_MS);
    const lags = Math.ceil(MAX_DELAY_MS / FRAME_MS);
    const frameEnd = (back: number): number => nowMs - back * FRAME_MS;
    // A frame that never came was silent: the sender, or the speaker switch, left it out.
    const heard = shape(
      Array.from({ length: frames }, (_, back) => {
        const level = this.#levels.findLast(
          ({ atMs }) => Math.abs(atMs - frameEnd(back)) < FRAME_MS * 0.75,
        );
        return level?.levelDbov ?? -Infinity;
      }),
    );
    const sent = shape(
      Array.from({ length: frames + lags }, (_, back) =>
        this.#voice.peakDbov(frameEnd(back + 1), frameEnd(back)),
      ),
    );
    for (let lag = Math.floor(MIN_DELAY_MS / FRAME_MS); lag <= lags; lag++) {
      if (correlation(heard, sent.slice(lag, lag + frames)) >= MIN_CORRELATION) return true;
    }
    return false;
  }
}

function shape(levels: number[]): number[] {
  const floor = Math.max(...levels) - SHAPE_RANGE_DB;
  return levels.map((level) => Math.max(level, floor));
}

function correlation(a: number[], b: number[]): number {
  const mean = (values: number[]): number =>
    values.reduce((sum, value) => sum + value, 0) / values.length;
  const [meanA, meanB] = [mean(a), mean(b)];
  let [ab, aa, bb] = [0, 0, 0];
  for (const [at, value] of a.entries()) {
    const [da, db] = [value - meanA, (b[at] ?? meanB) - meanB];
    ab += da * db;
    aa += da * da;
    bb += db * db;
  }
  return aa * bb > 0 ? ab / Math.sqrt(aa * bb) : 0;
}
