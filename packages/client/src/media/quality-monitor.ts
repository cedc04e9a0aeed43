import { gradeOf, type QualityGrade, type QualityReport } from '@tutti/protocol';
import { qualityBetween, type StatsSample } from './stats.ts';

export interface QualityMonitorOptions {
  sample: () => Promise<StatsSample | undefined>;
  send: (report: QualityReport) => Promise<unknown>;
  onReport: (report: QualityReport) => void;
}

const SAMPLE_MS = 2000;
/** A report covers this many intervals, so that one burst of loss does not make it flicker. */
const WINDOW_SAMPLES = 3;
/** While the grade holds, a room of 1,000 sends the server 100 reports a second. */
const SEND_EVERY_SAMPLES = 5;

const NO_TRAFFIC: StatsSample = { streams: new Map(), roundTripMs: undefined, transport: 'udp' };

/** Measures a connection while its audio is up, and keeps the server informed. */
export class QualityMonitor {
  readonly #options: QualityMonitorOptions;
  #timer: ReturnType<typeof setInterval> | undefined;
  #window: StatsSample[] = [];
  #sent: { grade: QualityGrade; samplesAgo: number } | undefined;
  /** Stands in where the browser measures no round trip. */
  #socketRoundTripMs = 0;

  constructor(options: QualityMonitorOptions) {
    this.#options = options;
  }

  start(): void {
    // Statistics fail when a link closes, and a report when the socket is down. The next may not.
    this.#timer ??= setInterval(() => void this.#measure().catch(() => undefined), SAMPLE_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#window = [];
    this.#sent = undefined;
  }

  async #measure(): Promise<void> {
    const timer = this.#timer;
    const sample = await this.#options.sample();
    if (!sample || timer !== this.#timer) return;
    const report = qualityBetween(this.#window[0] ?? NO_TRAFFIC, sample, this.#socketRoundTripMs);
    this.#window = [...this.#window, sample].slice(-WINDOW_SAMPLES);
    this.#options.onReport(report);

    const grade = gradeOf(report);
    if (this.#sent?.grade === grade && ++this.#sent.samplesAgo < SEND_EVERY_SAMPLES) return;
    const startedAtMs = performance.now();
    await this.#options.send(report);
    this.#socketRoundTripMs = performance.now() - startedAtMs;
    this.#sent = { grade, samplesAgo: 0 };
  }
}
