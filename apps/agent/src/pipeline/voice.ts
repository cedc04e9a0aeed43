import { randomInt } from 'node:crypto';
import { FRAME_MS, levelDbov, Pacer, type PacketStamp } from '@tutti/audio';

/** The lowest Opus rate that loses nothing of a synthesised voice. */
export const VOICE_RATE_HZ = 24_000;
const FRAME_SAMPLES = (VOICE_RATE_HZ * FRAME_MS) / 1000;
/** Without some silence to end on, listeners take the end for loss and stretch the last sound. */
const TRAILING_FRAMES = 5;

export interface VoiceFrame extends PacketStamp {
  samples: Float32Array;
  levelDbov: number;
  /** How long ago it was due. */
  lateMs: number;
}

interface Playing {
  samples: Float32Array;
  at: number;
  fade: 'in' | 'out' | undefined;
  onPlayed: () => void;
  onSent: ((toMs: number) => void) | undefined;
}

/** One agent's outgoing audio, sent a frame at a time on the pacer's deadlines. */
export class Voice {
  readonly #send: (frame: VoiceFrame) => void;
  readonly #pacer = new Pacer({ sequence: randomInt(2 ** 15), timestamp: randomInt(2 ** 31) });
  #playing: Playing | undefined;
  /** Where the last frame ran out of audio, if it did. What goes on from there needs no fade. */
  #ranOutAt: number | undefined;
  #trailing = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(send: (frame: VoiceFrame) => void) {
    this.#send = send;
  }

  /** A clause that is played from within `onPlayed` follows with no gap. */
  play(
    samples: Float32Array,
    fromMs: number,
    onPlayed: () => void,
    onSent?: (toMs: number) => void,
  ): void {
    const at = Math.round((fromMs * VOICE_RATE_HZ) / 1000);
    const fade = at > 0 && at !== this.#ranOutAt ? 'in' : undefined;
    this.#playing = { samples, at, fade, onPlayed, onSent };
    this.#timer ??= setTimeout(() => this.#pump(), 0);
  }

  /** Fades out over one frame, since a sudden stop clicks. */
  halt(): void {
    if (this.#playing) this.#playing.fade = 'out';
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#playing = undefined;
    this.#trailing = 0;
  }

  #pump(): void {
    while (this.#playing || this.#trailing > 0) {
      const waitMs = this.#pacer.deadlineMs - performance.now();
      if (waitMs > 0) {
        this.#timer = setTimeout(() => this.#pump(), Math.ceil(waitMs));
        return;
      }
      this.#sendFrame();
    }
    this.#pacer.rest();
    this.#timer = undefined;
  }

  #sendFrame(): void {
    const playing = this.#playing;
    const samples = new Float32Array(FRAME_SAMPLES);
    this.#trailing = playing ? TRAILING_FRAMES : this.#trailing - 1;
    let played = false;
    if (playing) {
      const { fade } = playing;
      samples.set(playing.samples.subarray(playing.at, playing.at + FRAME_SAMPLES));
      if (fade)
        samples.set(
          samples.map(
            (sample, n) => (sample * (fade === 'in' ? n : FRAME_SAMPLES - n)) / FRAME_SAMPLES,
          ),
        );
      playing.at += FRAME_SAMPLES;
      playing.fade = undefined;
      played = fade !== 'out' && playing.at >= playing.samples.length;
      if (played || fade === 'out') this.#playing = undefined;
      playing.onSent?.((Math.min(playing.at, playing.samples.length) * 1000) / VOICE_RATE_HZ);
    }
    this.#ranOutAt = played ? playing?.at : undefined;
    const now = performance.now();
    const stamp = this.#pacer.stamp(now);
    const lateMs = now - (this.#pacer.deadlineMs - FRAME_MS);
    this.#send({ ...stamp, samples, levelDbov: levelDbov(samples), lateMs });
    if (played) playing?.onPlayed();
  }
}
