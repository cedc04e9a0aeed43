import { addAbortListener } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { ProviderError } from '../provider-error.ts';
import { joinText } from '../transcription/join-text.ts';
import { VendorSocket, type StreamOptions } from './vendor-socket.ts';

export interface Take {
  samples: Float32Array;
  /** Names the utterance. */
  fromMs: number;
  terms: readonly string[];
  /** How long to wait, once the audio is sent. */
  waitMs: number;
  finalize: boolean;
  signal: AbortSignal;
}

/** The final text of an utterance's first `samples`. */
interface Mark {
  samples: number;
  text: string;
}

/** Audio that has been sent and is not yet final. It belongs to one utterance. */
interface Segment {
  socket: VendorSocket;
  fromMs: number;
  after: Mark;
  toSample: number;
}

const START: Mark = { samples: 0, text: '' };
/** More than the conversation lets one speaker fall behind. */
const MAX_UTTERANCES = 8;

/**
 * Turns one speaker's overlapping takes into a stream in which each sample is sent once. A socket
 * carries one segment at a time, so words are told apart by order and not by vendors' timestamps.
 */
export class SpeakerStream {
  readonly #options: StreamOptions;
  readonly #marks = new Map<number, Mark[]>();
  #socket: VendorSocket | undefined;
  #segment: Segment | undefined;
  #finalizing: { done: Promise<unknown>; socket: VendorSocket; sinceMs: number } | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: StreamOptions) {
    this.#options = options;
  }

  /** Takes run in the order of the calls. */
  transcribe(take: Take): Promise<string> {
    const text = this.#queue.then(() => this.#run(take));
    this.#queue = text.catch(() => undefined);
    return unlessAborted(text, take.signal);
  }

  close(): void {
    this.#socket?.close();
  }

  async #run(take: Take): Promise<string> {
    await this.#makeWay(take);
    const earlier = this.#socket?.ended.aborted ? undefined : this.#socket;
    try {
      return await this.#attempt(take);
    } catch (error) {
      take.signal.throwIfAborted();
      // A socket that died while it was idle often shows it only once it is used.
      const wasStale = error instanceof ProviderError && error === earlier?.ended.reason;
      if (!wasStale || error.severity === 'final') throw error;
      return this.#attempt(take);
    }
  }

  /** Leaves nothing on the socket that is not part of this take. */
  async #makeWay({ fromMs, samples, signal }: Take): Promise<void> {
    signal.throwIfAborted();
    const segment = this.#segment;
    if (segment && (segment.fromMs !== fromMs || segment.toSample > samples.length)) {
      void this.#finalize(segment);
    }
    if (!this.#finalizing) return;
    const { done, socket, sinceMs } = this.#finalizing;
    const leftMs = sinceMs + this.#options.timing.leftoverMs - performance.now();
    const overdue = setTimeout(() => socket.close(), Math.max(0, leftMs));
    await unlessAborted(done, signal).finally(() => clearTimeout(overdue));
  }

  async #attempt(take: Take): Promise<string> {
    const { samples, fromMs, signal } = take;
    signal.throwIfAborted();
    const after =
      this.#marks.get(fromMs)?.findLast((mark) => mark.samples <= samples.length) ?? START;
    if (after.samples === samples.length) return after.text;

    const segment =
      this.#segment && !this.#segment.socket.ended.aborted
        ? this.#segment
        : { socket: this.#socketFor(take.terms), fromMs, after, toSample: after.samples };
    const { socket } = segment;
    this.#segment = segment;
    socket.sendAudio(samples.subarray(segment.toSample));
    segment.toSample = samples.length;

    await unlessAborted(
      sleep(take.waitMs, undefined, { ref: false }),
      AbortSignal.any([signal, socket.ended]),
    );
    if (take.finalize) return unlessAborted(this.#finalize(segment), signal);
    return joinText([segment.after.text, socket.text], this.#options.language);
  }

  /** Hints are given on connecting, so new ones need a new socket. */
  #socketFor(terms: readonly string[]): VendorSocket {
    const socket = this.#socket;
    if (socket && !socket.ended.aborted && isDeepStrictEqual(socket.terms, terms)) return socket;
    socket?.close();
    this.#socket = new VendorSocket(this.#options, terms);
    return this.#socket;
  }

  /** It goes on when its take is aborted, and the words are kept for the next. */
  #finalize({ socket, fromMs, after, toSample }: Segment): Promise<string> {
    const finalized = socket.finalize().then((words) => {
      const text = joinText([after.text, words], this.#options.language);
      this.#remember(fromMs, after, { samples: toSample, text });
      return text;
    });
    const done = finalized.catch(() => undefined).then(() => (this.#finalizing = undefined));
    this.#segment = undefined;
    this.#finalizing = { done, socket, sinceMs: performance.now() };
    return finalized;
  }

  #remember(fromMs: number, after: Mark, mark: Mark): void {
    const kept = this.#marks.get(fromMs)?.filter(({ samples }) => samples <= after.samples) ?? [];
    this.#marks.set(fromMs, [...kept, mark]);
    if (this.#marks.size > MAX_UTTERANCES) this.#marks.delete(Math.min(...this.#marks.keys()));
  }
}

async function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  const aborted = Promise.withResolvers<never>();
  using _listening = addAbortListener(signal, () => aborted.reject(signal.reason));
  return await Promise.race([aborted.promise, work]);
}
