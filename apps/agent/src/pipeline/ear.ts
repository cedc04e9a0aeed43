import { concatenate, Framer, levelDbov } from '@tutti/audio';
import type { Frame } from '@tutti/conversation';
import { DETECTOR_FRAME_SAMPLES, SPEECH_RATE_HZ, type VoiceDetector } from '@tutti/providers';

const SAMPLES_PER_MS = SPEECH_RATE_HZ / 1000;
/** Nothing this quiet is speech, so most of a call never costs an inference. */
const INAUDIBLE_DBOV = -62;
/** The detector is still fed this many quiet frames after a sound, so that its state settles. */
const SETTLING_FRAMES = 8;
/** The most audio that is kept for one speaker, whatever happens to transcription: 150 s. */
const MAX_FRAMES = 4700;
/** Audio that is later than this follows a break. Anything less is jitter, and is smoothed away. */
const MAX_JITTER_MS = 150;
/** How fast the speaker's timeline may fall behind ours, as a route or a sender's clock slows. */
const MAX_DRIFT = 0.02;

/** One speaker's audio: it has each frame judged for voice, and keeps it until it is transcribed. */
export class Ear {
  lastHeardMs = -Infinity;
  readonly #detector: VoiceDetector;
  readonly #onFrame: (frame: Frame) => void;
  readonly #framer = new Framer(DETECTOR_FRAME_SAMPLES);
  readonly #frames: { atMs: number; samples: Float32Array }[] = [];
  /** When the audio so far ended, going by its least delayed packets. */
  #endMs = -Infinity;
  #unframed = 0;
  #quietFrames = SETTLING_FRAMES;
  #judged: Promise<void> = Promise.resolve();

  constructor(detector: VoiceDetector, onFrame: (frame: Frame) => void) {
    this.#detector = detector;
    this.#onFrame = onFrame;
  }

  /** Takes the audio that arrived at `nowMs`. */
  hear(audio: Float32Array, nowMs: number): void {
    const expectedMs = this.#endMs + (audio.length / SAMPLES_PER_MS) * (1 + MAX_DRIFT);
    this.#endMs = nowMs - expectedMs > MAX_JITTER_MS ? nowMs : Math.min(nowMs, expectedMs);
    this.#unframed += audio.length;
    for (const samples of this.#framer.push(audio)) {
      this.#unframed -= samples.length;
      // Each frame needs a time of its own, even in a burst.
      const atMs = Math.max(this.#endMs - this.#unframed / SAMPLES_PER_MS, this.lastHeardMs + 1);
      this.lastHeardMs = atMs;
      if (this.#frames.push({ atMs, samples }) > MAX_FRAMES) this.#frames.shift();
      this.#judge(samples, atMs);
    }
  }

  audioBetween(fromMs: number, toMs: number): Float32Array {
    const frames = this.#frames.filter(({ atMs }) => atMs > fromMs && atMs <= toMs);
    return concatenate(frames.map(({ samples }) => samples));
  }

  forgetBefore(atMs: number): void {
    while ((this.#frames[0]?.atMs ?? Infinity) < atMs) this.#frames.shift();
  }

  close(): void {
    this.#detector.close();
  }

  #judge(samples: Float32Array, atMs: number): void {
    const level = levelDbov(samples);
    this.#quietFrames = level < INAUDIBLE_DBOV ? this.#quietFrames + 1 : 0;
    // While the detector is restarting, it hears no one. The providers log why.
    const chance =
      this.#quietFrames > SETTLING_FRAMES ? 0 : this.#detector.detect(samples).catch(() => 0);
    this.#judged = this.#judged.then(async () =>
      this.#onFrame({ atMs, levelDbov: level, speechChance: await chance }),
    );
  }
}
