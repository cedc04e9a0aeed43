import { concatenate, resample, toInt16, type Clip } from '@tutti/audio';
import { SPEECH_RATE_HZ } from '@tutti/providers';
import type { Line } from '../scripts/scene.ts';
import { withRoomNoise } from '../stand-ins/room-noise.ts';
import type { ClipOf } from '../voices/record-lines.ts';

export const SAMPLES_PER_MS = SPEECH_RATE_HZ / 1000;
const LEAD_MS = 400;
/** Longer than any contender waits before it answers. */
const TAIL_MS = 4500;
/** With the room noise in them, this many samples occur only once on a tape. */
const KEY_SAMPLES = 8;
const KEY_EVERY_SAMPLES = 128;

/** One question with quiet on both sides. The numbers are places on the tape, in samples. */
export interface Track {
  line: Line;
  /** The question alone, without the noise. */
  clip: Clip;
  from: number;
  speechFrom: number;
  speechTo: number;
  to: number;
}

/** All the audio that the contenders hear. Any piece of it can be traced back to its place. */
export class Tape {
  readonly tracks: Track[] = [];
  readonly pcm: Int16Array;
  readonly #places = new Map<string, number>();

  constructor(lines: readonly Line[], clipOf: ClipOf) {
    const lead = new Float32Array(LEAD_MS * SAMPLES_PER_MS);
    const tail = new Float32Array(TAIL_MS * SAMPLES_PER_MS);
    for (const line of lines) {
      const recorded = clipOf(line);
      const samples = resample(recorded.samples, recorded.rateHz, SPEECH_RATE_HZ);
      const from = this.tracks.at(-1)?.to ?? 0;
      const speechFrom = from + lead.length;
      const speechTo = speechFrom + samples.length;
      const clip = { samples, rateHz: SPEECH_RATE_HZ };
      this.tracks.push({ line, clip, from, speechFrom, speechTo, to: speechTo + tail.length });
    }
    const parts = this.tracks.flatMap(({ clip }) => [lead, clip.samples, tail]);
    this.pcm = toInt16(withRoomNoise(concatenate(parts)));
    for (let at = 0; at + KEY_SAMPLES <= this.pcm.length; at += KEY_EVERY_SAMPLES) {
      this.#places.set(keyAt(this.pcm, at), at);
    }
  }

  /** Where a piece lies, going by its last samples that are from the tape. */
  locate(piece: Int16Array): { track: Track; from: number; to: number } | undefined {
    for (let at = piece.length - KEY_SAMPLES; at >= 0; at--) {
      const place = this.#places.get(keyAt(piece, at));
      if (place === undefined) continue;
      const track = this.tracks.find(({ to }) => place < to);
      return track && { track, from: place - at, to: place + KEY_SAMPLES };
    }
    return undefined;
  }
}

function keyAt(pcm: Int16Array, at: number): string {
  return pcm.subarray(at, at + KEY_SAMPLES).join();
}
