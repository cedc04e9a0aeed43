import type { RetryPolicy } from './retry-policy.ts';
import type { Signalling } from './signalling.ts';

/** Whether the person wants to be muted. The server is told until it has heard. */
export class MuteSwitch {
  muted: boolean;
  readonly #signalling: Signalling;
  readonly #retryPolicy: RetryPolicy;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  constructor(muted: boolean, signalling: Signalling, retryPolicy: RetryPolicy) {
    this.muted = muted;
    this.#signalling = signalling;
    this.#retryPolicy = retryPolicy;
  }

  /** Rejects when this attempt fails. The next ones follow by themselves. */
  async tellServer(attempt = 0): Promise<void> {
    clearTimeout(this.#retryTimer);
    try {
      await this.#signalling.request('self:mute', { muted: this.muted });
    } catch (error) {
      const delayMs = this.#closed ? undefined : this.#retryPolicy(attempt);
      clearTimeout(this.#retryTimer);
      if (delayMs !== undefined) {
        const retry = (): void => void this.tellServer(attempt + 1).catch(() => undefined);
        this.#retryTimer = setTimeout(retry, delayMs);
      }
      throw error;
    }
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#retryTimer);
  }
}
