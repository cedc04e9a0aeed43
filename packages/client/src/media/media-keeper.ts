import { hasCode } from '@tutti/protocol';
import type { types } from 'mediasoup-client';
import type { RetryPolicy } from '../connection/retry-policy.ts';
import type { RoomSignalling } from '../connection/room-signalling.ts';
import { mediaUnreachable } from '../diagnosis/problems.ts';
import { MediaLink } from './media-link.ts';
import type { StatsSample } from './stats.ts';

export type AudioState =
  | { status: 'connecting' | 'connected' | 'reconnecting' }
  /** A companion has no audio. */
  | { status: 'off' }
  /** Audio has never connected. The message names the cause and the fix. Retries go on. */
  | { status: 'unreachable'; message: string };

/** Where the server says that this participant's audio belongs. */
export interface MediaTarget {
  mediaId: string | null;
  source: number;
  /** False for listeners and observers, whose microphone is not sent. */
  speaks: boolean;
}

export interface MediaKeeperOptions {
  signalling: RoomSignalling;
  handlerName: types.BuiltinHandlerName | undefined;
  retryPolicy: RetryPolicy;
  onState: (state: AudioState) => void;
  onTracks: (tracks: MediaStreamTrack[]) => void;
}

/** How long ICE may try before it is restarted. */
const ICE_PATIENCE_MS = 4000;
/** How long a first connection may take before the person is told that something is wrong. */
const UNREACHABLE_AFTER_MS = 8000;

/**
 * Keeps audio flowing. Whatever changes (microphone, mute, network, router), one loop compares the
 * link with what is wanted and takes the next step, so that repairs never race each other.
 */
export class MediaKeeper {
  readonly #options: MediaKeeperOptions;
  #microphone: MediaStreamTrack | undefined;
  #muted = false;
  /** Undefined while the socket is down, when nothing can be repaired. */
  #target: MediaTarget | undefined;
  #current: { link: MediaLink; source: number } | undefined;
  #iceStartedAt = 0;
  #failures = 0;
  #lastError: unknown;
  #everConnected = false;
  #status: AudioState['status'] = 'connecting';
  #closed = false;
  #work: Promise<void> = Promise.resolve();
  #nextCheck: ReturnType<typeof setTimeout> | undefined;
  #unreachableTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: MediaKeeperOptions) {
    this.#options = options;
  }

  setTarget(target: MediaTarget | undefined): void {
    const known = this.#target;
    const fields = ['mediaId', 'source', 'speaks'] as const;
    if (this.#closed || fields.every((field) => target?.[field] === known?.[field])) return;
    this.#target = target;
    this.#unreachableTimer ??= setTimeout(() => this.#reportUnreachable(), UNREACHABLE_AFTER_MS);
    void this.#check();
  }

  setMicrophone(track: MediaStreamTrack | undefined): Promise<void> {
    this.#microphone = track;
    return this.#check();
  }

  setMuted(muted: boolean): void {
    if (muted === this.#muted) return;
    this.#muted = muted;
    this.#current?.link.setMuted(muted);
  }

  sourceOn(slot: number): number | undefined {
    return this.#current?.link.sourceOn(slot);
  }

  async sample(): Promise<StatsSample | undefined> {
    return this.#current?.link.sample();
  }

  /** Closes the link now. The next target gets a new one. */
  drop(): void {
    this.#dropLink();
    this.#options.onTracks([]);
    this.#report();
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#nextCheck);
    clearTimeout(this.#unreachableTimer);
    this.#dropLink();
  }

  #check(): Promise<void> {
    this.#work = this.#work.then(async () => {
      clearTimeout(this.#nextCheck);
      if (this.#closed) return;
      try {
        await this.#repair();
        this.#failures = 0;
        this.#lastError = undefined;
        if (this.#current?.link.health !== 'connected') this.#checkAfter(ICE_PATIENCE_MS);
      } catch (error) {
        this.#lastError = error;
        if (!hasCode(error, 'unavailable', 'timeout', 'rate_limited')) this.#dropLink();
        this.#checkAfter(this.#options.retryPolicy(this.#failures++));
      }
      this.#report();
    });
    return this.#work;
  }

  #checkAfter(delayMs: number | undefined): void {
    if (delayMs === undefined || this.#closed) return;
    this.#nextCheck = setTimeout(() => void this.#check(), delayMs);
  }

  async #repair(): Promise<void> {
    const target = this.#target;
    if (!target) return;
    const current = this.#current;
    // A new source means that the server gave up on us, and closed our transports.
    if (current?.link.offer.mediaId !== target.mediaId || current.source !== target.source) {
      await this.#rebuild(target);
      return;
    }
    await this.#applyMicrophone(current.link);
    const stalled = performance.now() - this.#iceStartedAt >= ICE_PATIENCE_MS;
    if (current.link.health !== 'connected' && stalled) {
      await current.link.restartIce();
      this.#iceStartedAt = performance.now();
    }
  }

  async #rebuild({ source }: MediaTarget): Promise<void> {
    const { signalling, handlerName, onTracks } = this.#options;
    this.#dropLink();
    this.#report();
    const offer = await signalling.request('media:open', {});
    const link = await MediaLink.open(signalling, offer, handlerName, () => void this.#check());
    if (this.#closed) {
      link.close();
      return;
    }
    this.#current = { link, source };
    this.#iceStartedAt = performance.now();
    try {
      const listening = link.listen().then((tracks) => {
        if (this.#current?.link === link) onTracks(tracks);
      });
      await Promise.all([listening, this.#applyMicrophone(link)]);
    } catch (error) {
      this.#dropLink();
      throw error;
    }
  }

  async #applyMicrophone(link: MediaLink): Promise<void> {
    await link.setMicrophone(this.#target?.speaks === false ? undefined : this.#microphone);
    link.setMuted(this.#muted);
  }

  #dropLink(): void {
    this.#current?.link.close();
    this.#current = undefined;
  }

  #report(): void {
    if (this.#closed) return;
    const connected = this.#current?.link.health === 'connected';
    this.#everConnected ||= connected;
    if (this.#everConnected) this.#announce({ status: connected ? 'connected' : 'reconnecting' });
  }

  #announce(state: AudioState): void {
    if (state.status === this.#status) return;
    this.#status = state.status;
    this.#options.onState(state);
  }

  #reportUnreachable(): void {
    if (this.#everConnected) return;
    const problem = this.#current && mediaUnreachable(this.#current.link.offer.receive);
    const cause = this.#lastError instanceof Error ? ` ${this.#lastError.message}` : '';
    const message = problem
      ? `${problem.message} ${problem.fix}`
      : `Audio could not be set up.${cause}`;
    this.#announce({ status: 'unreachable', message });
  }
}
