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

/** One speaker's audio: it has each frame judged for voice, and keeps it until it is transcribed. */
export class Ear {
  lastHeardMs = -Infinity;
  readonly #detector: VoiceDetector;
  readonly #onFrame: (frame: Frame) => void;
  readonly #framer = new Framer(DETECTOR_FRAME_SAMPLES);
  readonly #frames: { atMs: number; samples: Float32Array }[] = [];
  #quietFrames = SETTLING_FRAMES;
  #judged: Promise<void> = Promise.resolve();

  constructor(detector: VoiceDetector, onFrame: (frame: Frame) => void) {
    this.#detector = detector;
    this.#onFrame = onFrame;
  }

  /** Takes the audio that ends at `nowMs`. */
  hear(audio: Float32Array, nowMs: number): void {
    const frames = this.#framer.push(audio);
    for (const [index, samples] of frames.entries()) {
      const laterMs = ((frames.length - 1 - index) * DETECTOR_FRAME_SAMPLES) / SAMPLES_PER_MS;
      // Packets come in bursts, and each frame still needs a time of its own.
      const atMs = Math.max(nowMs - laterMs, this.lastHeardMs + 1);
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
