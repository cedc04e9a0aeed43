import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LiveShow } from './live-show.ts';

/** The first change after a quiet spell goes out at once. Those that follow wait at least this long. */
const MIN_REST_MS = 50;
/** In a full house, it also rests for as long as the last round took, up to this. */
const MAX_REST_MS = 1000;
/** Other requests get a turn after this many screens. */
const SCREENS_PER_TURN = 100;

export interface Screen {
  /** Sends the view if it has changed. Never rejects. */
  bringUpToDate(): Promise<void>;
}

/** The screens that this server has in one show. Changes that come close together are sent as one. */
export class House {
  readonly #show: LiveShow;
  readonly #screens = new Set<Screen>();
  #state: 'idle' | 'busy' | 'behind' = 'idle';

  constructor(show: LiveShow) {
    this.#show = show;
  }

  /** The screen stays until the result is disposed. */
  add(screen: Screen): Disposable {
    if (this.#screens.size === 0) this.#show.on('change', this.#onChange);
    this.#screens.add(screen);
    return {
      [Symbol.dispose]: () => {
        this.#screens.delete(screen);
        if (this.#screens.size === 0) this.#show.off('change', this.#onChange);
      },
    };
  }

  readonly #onChange = (): void => {
    if (this.#state === 'idle') void this.#round();
    else this.#state = 'behind';
  };

  async #round(): Promise<void> {
    this.#state = 'busy';
    const startedAtMs = performance.now();
    const screens = [...this.#screens];
    for (let at = 0; at < screens.length; at += SCREENS_PER_TURN) {
      const some = screens.slice(at, at + SCREENS_PER_TURN);
      await Promise.all(some.map((screen) => screen.bringUpToDate()));
      await nextTurn();
    }
    const restMs = Math.min(MAX_REST_MS, Math.max(MIN_REST_MS, performance.now() - startedAtMs));
    setTimeout(() => {
      if (this.#state === 'behind') void this.#round();
      else this.#state = 'idle';
    }, restMs).unref();
  }
}
