import { resample, toInt16 } from '@tutti/audio';
import { RTCAudioSource } from './webrtc.ts';

export interface Playback {
  /** The `performance.now()` of the clip's first sample. */
  startedAtMs: number;
}

export const MICROPHONE_RATE_HZ = 48_000;
/** libwebrtc takes audio in pieces of just this length. */
const PIECE_MS = 10;
const PIECE_SAMPLES = (MICROPHONE_RATE_HZ * PIECE_MS) / 1000;
/** After a longer stall, a burst would overflow listeners' buffers. The clip picks up later. */
const MAX_CATCH_UP_MS = 500;

interface QueuedClip {
  rest: Float32Array;
  queuedAtMs: number;
  startedAtMs?: number;
  resolve: (playback: Playback) => void;
  reject: (error: Error) => void;
}

/** An open microphone: it never stops sending, and clips are what is said into it. */
export class Microphone {
  readonly #source = new RTCAudioSource();
  readonly track: MediaStreamTrack = this.#source.createTrack();
  readonly #noisePeak: number;
  readonly #clips: QueuedClip[] = [];
  /** The time of the next piece's first sample. It is absolute, so late timers do not add up. */
  #pieceAtMs = performance.now();
  #timer: NodeJS.Timeout | undefined;

  constructor(noiseDbov = -Infinity) {
    // The peak of uniform noise is √3 times its RMS level.
    this.#noisePeak = Math.sqrt(3) * 10 ** (noiseDbov / 20);
    this.#sendDuePieces();
  }

  play(samples: Float32Array, rateHz: number): Promise<Playback> {
    if (!this.#timer) return Promise.reject(closedError());
    const rest = resample(samples, rateHz, MICROPHONE_RATE_HZ);
    return new Promise((resolve, reject) => {
      this.#clips.push({ rest, queuedAtMs: performance.now(), resolve, reject });
    });
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.track.stop();
    for (const clip of this.#clips.splice(0)) clip.reject(closedError());
  }

  /** As with a real microphone, a piece is due only once its last sample has been spoken. */
  #sendDuePieces(): void {
    const nowMs = performance.now();
    if (nowMs - this.#pieceAtMs > MAX_CATCH_UP_MS) this.#pieceAtMs = nowMs - PIECE_MS;
    for (; this.#pieceAtMs + PIECE_MS <= nowMs; this.#pieceAtMs += PIECE_MS) {
      this.#source.onData({ samples: toInt16(this.#nextPiece()), sampleRate: MICROPHONE_RATE_HZ });
    }
    const waitMs = Math.ceil(this.#pieceAtMs + PIECE_MS - performance.now());
    this.#timer = setTimeout(() => this.#sendDuePieces(), Math.max(1, waitMs));
  }

  #nextPiece(): Float32Array {
    const piece = new Float32Array(PIECE_SAMPLES);
    const [clip] = this.#clips;
    if (clip && clip.queuedAtMs <= this.#pieceAtMs) {
      clip.startedAtMs ??= this.#pieceAtMs;
      piece.set(clip.rest.subarray(0, PIECE_SAMPLES));
      clip.rest = clip.rest.subarray(PIECE_SAMPLES);
      if (clip.rest.length === 0) this.#clips.shift()?.resolve({ startedAtMs: clip.startedAtMs });
    }
    if (this.#noisePeak === 0) return piece;
    return piece.map((sample) => sample + this.#noisePeak * (2 * Math.random() - 1));
  }
}

function closedError(): Error {
  return new Error('The participant left before the clip was played.');
}
