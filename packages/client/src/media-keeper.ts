import { hasCode } from '@tutti/protocol';
import type { types } from 'mediasoup-client';
import { MediaLink } from './media-link.ts';
import type { RetryPolicy } from './retry-policy.ts';
import type { Signalling } from './signalling.ts';

export type AudioState =
  | { status: 'connecting' | 'connected' | 'reconnecting' }
  /** Audio has never connected. The message names the cause and the fix. Retries go on. */
  | { status: 'unreachable'; message: string };

/** Where the server says that this participant's audio belongs. */
export interface MediaTarget {
  mediaId: string | null;
  source: number;
}

export interface MediaKeeperOptions {
  signalling: Signalling;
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
  #closed = false;
  #work: Promise<void> = Promise.resolve();
  #nextCheck: ReturnType<typeof setTimeout> | undefined;
  #unreachableTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: MediaKeeperOptions) {
    this.#options = options;
  }

  setTarget(target: MediaTarget | undefined): void {
    const known = this.#target;
    if (target?.mediaId === known?.mediaId && target?.source === known?.source) return;
    this.#target = target;
    this.#unreachableTimer ??= setTimeout(() => this.#reportUnreachable(), UNREACHABLE_AFTER_MS);
    void this.#check();
  }

  setMicrophone(track: MediaStreamTrack | undefined): Promise<void> {
    this.#microphone = track;
    return this.#check();
  }

  setMuted(muted: boolean): void {
    this.#muted = muted;
    this.#current?.link.setMuted(muted);
  }

  sourceOn(slot: number): number | undefined {
    return this.#current?.link.sourceOn(slot);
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
    const link = await MediaLink.open(signalling, handlerName, () => void this.#check());
    if (this.#closed) {
      link.close();
      return;
    }
    this.#current = { link, source };
    this.#iceStartedAt = performance.now();
    try {
      await Promise.all([link.listen().then(onTracks), this.#applyMicrophone(link)]);
    } catch (error) {
      this.#dropLink();
      throw error;
    }
  }

  async #applyMicrophone(link: MediaLink): Promise<void> {
    await link.setMicrophone(this.#microphone);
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
    if (this.#everConnected)
      this.#options.onState({ status: connected ? 'connected' : 'reconnecting' });
  }

  #reportUnreachable(): void {
    if (this.#everConnected) return;
    const candidate = this.#current?.link.offer.receive.iceCandidates[0];
    const cause = this.#lastError instanceof Error ? ` ${this.#lastError.message}` : '';
    const message = candidate
      ? `Audio cannot reach ${candidate.address} on port ${candidate.port}, by UDP or TCP. ` +
        'Whoever runs this server should open that port, and set TUTTI_HOST and ' +
        'TUTTI_ANNOUNCED_ADDRESS to an address that this device can reach.'
      : `Audio could not be set up.${cause}`;
    this.#options.onState({ status: 'unreachable', message });
  }
}
