import { isPassing, type RetryPolicy } from '../connection/retry-policy.ts';
import { offline } from '../connection/signalling.ts';
import {
  choose,
  confirm,
  initialMute,
  isNewHostMute,
  observe,
  refuse,
  type Mute,
  type ServerMute,
} from './mute.ts';

export interface MuteSwitchOptions {
  muted: boolean;
  retryPolicy: RetryPolicy;
  isConnected: () => boolean;
  send: (muted: boolean) => Promise<unknown>;
  /** The server's answer has settled a choice, perhaps the other way. */
  onSettled: () => void;
}

/** Holds a person's mute, and tells the server of each choice until it has heard. */
export class MuteSwitch {
  readonly #options: MuteSwitchOptions;
  #mute: Mute;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: MuteSwitchOptions) {
    this.#options = options;
    this.#mute = initialMute(options.muted);
  }

  get muted(): boolean {
    return this.#mute.muted;
  }

  choose(muted: boolean): void {
    this.#mute = choose(this.#mute, muted);
  }

  /** Takes in the server's word, and tells whether a host has just muted the person. */
  observe(server: ServerMute): boolean {
    if (server === this.#mute.server) return false;
    const byHost = this.#mute.server !== undefined && isNewHostMute(this.#mute, server);
    this.#mute = observe(this.#mute, server);
    return byHost;
  }

  /** Rejects when this attempt fails. Call it again after a reconnect. */
  async tellServer(attempt = 0): Promise<void> {
    const { isConnected, send, onSettled } = this.#options;
    const { muted, choice } = this.#mute;
    clearTimeout(this.#retryTimer);
    if (!choice) return;
    if (!isConnected()) throw offline();
    try {
      await send(muted);
      if (this.#mute.choice === choice) this.#mute = confirm(this.#mute);
    } catch (error) {
      if (this.#mute.choice !== choice) throw error;
      if (isPassing(error)) this.#retry(attempt);
      else this.#mute = refuse(this.#mute);
      throw error;
    } finally {
      onSettled();
    }
  }

  close(): void {
    clearTimeout(this.#retryTimer);
  }

  #retry(attempt: number): void {
    const delayMs = this.#options.retryPolicy(attempt);
    if (delayMs === undefined || !this.#options.isConnected()) return;
    const retry = (): void => void this.tellServer(attempt + 1).catch(() => undefined);
    this.#retryTimer = setTimeout(retry, delayMs);
  }
}
