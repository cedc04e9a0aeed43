import { OverloadedError } from '../inference/model-process.ts';
import { ProviderError } from '../provider-error.ts';

export interface Link<Provider> {
  /** For people to read. */
  name: string;
  provider: Provider;
  /** Undefined for a local model, which is slow when the machine is busy and has limits of its own. */
  timeoutMs: number | undefined;
}

export interface ChainObserver {
  onFailure(name: string, error: ProviderError): void;
  /** Called with true when every link has failed a request, and with false when one serves again. */
  onExhausted(exhausted: boolean): void;
}

/** A link that failed goes to the back for this long, so that not every turn waits for it. */
const REST_MS = { first: 10_000, longest: 300_000 };

export type Attempt<Provider, Result> = (
  link: Link<Provider>,
  signal: AbortSignal,
) => Promise<Result>;

/** One stage's providers, in the order in which they are wanted. */
export class Chain<Provider> {
  readonly links: readonly Link<Provider>[];
  readonly #observer: ChainObserver;
  readonly #rests = new Map<Link<Provider>, { untilMs: number; forMs: number }>();
  #exhausted = false;

  constructor(links: readonly Link<Provider>[], observer: ChainObserver) {
    this.links = links;
    this.#observer = observer;
  }

  /** The link that the next request goes to. */
  get first(): Link<Provider> | undefined {
    return this.#order()[0];
  }

  /**
   * Gives the first result. The attempt's signal goes on following `signal` after that. Without
   * `provesHealth`, a result does not show that its provider has recovered.
   */
  async run<Result>(
    attempt: Attempt<Provider, Result>,
    signal?: AbortSignal,
    provesHealth = true,
  ): Promise<Result> {
    const queue = this.#order();
    let failure = new ProviderError('final', 'No provider is set up.');
    for (const link of queue) {
      signal?.throwIfAborted();
      const timeout = new AbortController();
      try {
        const either = signal ? AbortSignal.any([signal, timeout.signal]) : timeout.signal;
        const result = await within(link, timeout, attempt(link, either));
        if (provesHealth) {
          this.#rests.delete(link);
          this.#setExhausted(false);
        }
        return result;
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof OverloadedError) throw error;
        failure = this.blame(link, error);
        // With nothing to fall back on, a fault that came quickly is worth one more try.
        const quick = failure.severity === 'retryable' && !timeout.signal.aborted;
        if (quick && queue.length === 1) queue.push(link);
      }
    }
    this.#setExhausted(true);
    throw failure;
  }

  /** Puts a link to the back for a while. */
  blame(link: Link<Provider>, error: unknown): ProviderError {
    const failure =
      error instanceof ProviderError
        ? error
        : new ProviderError('retryable', error instanceof Error ? error.message : 'It failed.');
    const nowMs = performance.now();
    const rest = this.#rests.get(link);
    // Requests that were under way together fail together, and count once.
    if (!rest || rest.untilMs <= nowMs) {
      const doubled = rest ? Math.min(2 * rest.forMs, REST_MS.longest) : REST_MS.first;
      const forMs = failure.severity === 'final' ? REST_MS.longest : doubled;
      this.#rests.set(link, { untilMs: nowMs + forMs, forMs });
    }
    this.#observer.onFailure(link.name, failure);
    return failure;
  }

  #order(): Link<Provider>[] {
    const nowMs = performance.now();
    const resting = (link: Link<Provider>): number =>
      Number((this.#rests.get(link)?.untilMs ?? 0) > nowMs);
    return this.links.toSorted((a, b) => resting(a) - resting(b));
  }

  #setExhausted(exhausted: boolean): void {
    if (exhausted === this.#exhausted) return;
    this.#exhausted = exhausted;
    this.#observer.onExhausted(exhausted);
  }
}

/** Gives up on `work`, and aborts it, when the link's time is over. */
export async function within<Result>(
  { name, timeoutMs }: Link<unknown>,
  abort: AbortController,
  work: Promise<Result>,
): Promise<Result> {
  if (timeoutMs === undefined) return work;
  const { promise: expiry, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(() => {
    const late = new ProviderError('retryable', `${name} did not answer within ${timeoutMs} ms.`);
    reject(late);
    abort.abort(late);
  }, timeoutMs);
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}
