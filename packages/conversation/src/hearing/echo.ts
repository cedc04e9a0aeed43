import { FRAME_MS, type Frame } from '../messages.ts';

// Browsers cancel echo, but not all of it and not on every device. What gets through is quieter
// than the agent's voice and rises and falls with it, which the levels alone can show.

interface Level {
  atMs: number;
  levelDbov: number;
}

/** From our sending a sound to our hearing it again: two network trips, a room and two buffers. */
const MIN_DELAY_MS = 2 * FRAME_MS;
const MAX_DELAY_MS = 20 * FRAME_MS;
/** Sound that is not this much quieter than the agent is never taken for its echo. */
const MIN_LOSS_DB = 9;
const WINDOW_MS = 50 * FRAME_MS;
/** It takes this much of the agent's speech to compare. Until then a quiet sound is in doubt. */
const EVIDENCE_MS = 1100;
const MIN_FRAMES = 16;
/** At this, about 1 in 15 soft voices that begin with a reply is taken for its echo. */
const MIN_CORRELATION = 0.8;
/** Levels further than this under a signal's peak are noise, and say nothing about its shape. */
const SHAPE_RANGE_DB = 30;
const AUDIBLE_DBOV = -50;

function keepRecent<T extends Level>(levels: T[], level: T, spanMs: number): void {
  levels.push(level);
  while ((levels[0]?.atMs ?? Infinity) < level.atMs - spanMs) levels.shift();
}

/** The loudness of what the agents have lately said. */
export class OwnVoice {
  /** When the present run of speech began. */
  sinceMs = -Infinity;
  /** When the last run began that was long enough to show up an echo. */
  lastTrialMs = -Infinity;
  readonly #levels: Level[] = [];

  add(level: Level): void {
    if (level.atMs - (this.#levels.at(-1)?.atMs ?? -Infinity) > MAX_DELAY_MS)
      this.sinceMs = level.atMs;
    if (level.atMs - this.sinceMs >= EVIDENCE_MS) this.lastTrialMs = this.sinceMs;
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
  /** When the microphone last did something that an echo would do. A new one is not yet trusted. */
  #suspectMs: number | undefined;
  /** Echo does not come and go, though the likeness wavers. It stands until a reply has none. */
  #echoes = false;

  constructor(voice: OwnVoice) {
    this.#voice = voice;
  }

  add(frame: Frame): void {
    this.#suspectMs ??= frame.atMs;
    keepRecent(this.#levels, frame, WINDOW_MS);
  }

  /** For a frame that sounds like a voice. */
  judge({ atMs, levelDbov }: Frame): EchoVerdict {
    const voice = this.#voice;
    const peakDbov = voice.peakDbov(atMs - MAX_DELAY_MS, atMs);
    if (peakDbov < AUDIBLE_DBOV || levelDbov > peakDbov - MIN_LOSS_DB) return 'no';

    // A microphone that stayed quiet through an earlier reply has no echo, so need not wait.
    const trusted = voice.lastTrialMs > (this.#suspectMs ?? atMs);
    if (trusted) this.#echoes = false;
    if (this.#echoes || atMs < this.evidenceAtMs) this.#suspectMs = atMs;
    return trusted && atMs < this.evidenceAtMs ? 'no' : this.judgeRecent(atMs);
  }

  /** For all that the microphone has carried since the agent began to speak. */
  judgeRecent(nowMs: number): EchoVerdict {
    if (this.#echoes) return 'echo';
    if (nowMs < this.evidenceAtMs) return 'maybe';
    // Any two voices that begin together are alike at their start, so that part does not count.
    return this.#confirm(nowMs, 0) ? 'echo' : 'no';
  }

  /**
   * For a sound that was let through, and has now stopped. If it began just after the agent did and
   * stopped just after the agent gave way to it, it was echo after all.
   */
  wasEcho(nowMs: number, peakDbov: number): boolean {
    const { sinceMs } = this.#voice;
    const quiet = peakDbov <= this.#voice.peakDbov(sinceMs - 1, nowMs) - MIN_LOSS_DB;
    return quiet && this.#confirm(nowMs, MAX_DELAY_MS);
  }

  /** When a doubt can be settled. */
  get evidenceAtMs(): number {
    return this.#voice.sinceMs + EVIDENCE_MS;
  }

  #confirm(nowMs: number, leadInMs: number): boolean {
    if (!this.#follows(nowMs, leadInMs)) return false;
    this.#echoes = true;
    this.#suspectMs = nowMs;
    return true;
  }

  /** Compares the agent's present run of speech, and `leadInMs` of the silence before it. */
  #follows(nowMs: number, leadInMs: number): boolean {
    const frameEnd = (back: number): number => nowMs - back * FRAME_MS;
    const runMs = nowMs - this.#voice.sinceMs;
    const spanMs = Math.min(WINDOW_MS + MAX_DELAY_MS, runMs + leadInMs);
    const sent = Array.from({ length: Math.floor(spanMs / FRAME_MS) }, (_, back) =>
      this.#voice.peakDbov(frameEnd(back + 1), frameEnd(back)),
    );
    // A frame that never came was silent: the sender, or the speaker switch, left it out.
    const heard = Array.from(
      { length: Math.floor(Math.min(WINDOW_MS, runMs) / FRAME_MS) },
      (_, back) => {
        const level = this.#levels.findLast(
          ({ atMs }) => Math.abs(atMs - frameEnd(back)) <= FRAME_MS * 0.75,
        );
        return level?.levelDbov ?? -Infinity;
      },
    );
    for (let lag = MIN_DELAY_MS / FRAME_MS; lag <= MAX_DELAY_MS / FRAME_MS; lag++) {
      const source = sent.slice(lag, lag + heard.length);
      if (source.length < MIN_FRAMES) break;
      if (correlation(shape(heard.slice(0, source.length)), shape(source)) >= MIN_CORRELATION)
        return true;
    }
    return false;
  }
}

/** Smoothed, since the two signals' frames do not line up. */
function shape(levels: number[]): number[] {
  const floor = Math.max(...levels) - SHAPE_RANGE_DB;
  const floored = levels.map((level) => Math.max(level, floor));
  return floored.map(
    (level, at) => (floored[at - 1] ?? level) + 2 * level + (floored[at + 1] ?? level),
  );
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
