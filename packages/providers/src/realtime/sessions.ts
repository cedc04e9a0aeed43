import { Session, type Address } from './session.ts';

/** One that holds the last asker's exchanges, and a clean one. */
const MAX_IDLE = 2;
/** Vendors end a session after half an hour or more, and must not do so in mid-answer. */
const MAX_AGE_MS = 20 * 60_000;
/** A session that the vendor ends sooner than this is not reopened until it is needed. */
const MIN_LIFE_MS = 10_000;

/**
 * A session makes one response at a time, so each exchange has one to itself. A spare is kept open,
 * so that a question need not wait for a handshake or for another's exchange to be cleared away.
 */
export class Sessions {
  readonly #address: Address;
  readonly #setup: Record<string, unknown>;
  readonly #all = new Set<Session>();
  readonly #idle = new Set<Session>();
  #closed = false;

  constructor(address: Address, setup: Record<string, unknown>) {
    this.#address = address;
    this.#setup = setup;
  }

  warm(): void {
    if (this.#closed || this.#idle.size > 0) return;
    const session = this.#open();
    if (!session.failure) this.#idle.add(session);
  }

  /** The session is empty, or holds only this thread's exchanges. */
  take(thread: string | undefined): Session {
    for (const session of this.#idle) {
      if (performance.now() - session.openedAtMs > MAX_AGE_MS) session.close();
    }
    const idle = [...this.#idle];
    const session =
      idle.find((other) => other.thread === thread) ??
      idle.find((other) => other.thread === undefined) ??
      this.#open();
    this.#idle.delete(session);
    const others = idle.filter((other) => other.thread !== undefined && other.thread !== thread);
    for (const other of others) void this.#clear(other);
    if (others.length === 0 && !session.failure) this.warm();
    return session;
  }

  giveBack(session: Session): void {
    if (session.failure) return;
    this.#idle.add(session);
    if (this.#idle.size <= MAX_IDLE) return;
    ([...this.#idle].find(({ thread }) => thread === undefined) ?? session).close();
  }

  close(): void {
    this.#closed = true;
    for (const session of this.#all) session.close();
  }

  async #clear(session: Session): Promise<void> {
    this.#idle.delete(session);
    await session.forget([...session.itemIds]);
    session.thread = undefined;
    this.giveBack(session);
  }

  #open(): Session {
    if (this.#closed) throw new Error(`${this.#address.name} has been closed.`);
    const session = new Session(this.#address);
    if (session.failure) return session;
    this.#all.add(session);
    session.on('event', ({ kind }) => {
      if (kind !== 'failed') return;
      this.#all.delete(session);
      const wasIdle = this.#idle.delete(session);
      if (wasIdle && performance.now() - session.openedAtMs > MIN_LIFE_MS) this.warm();
    });
    session.send('session.update', { session: this.#setup });
    return session;
  }
}
