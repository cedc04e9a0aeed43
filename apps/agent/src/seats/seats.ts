import type { LiveRoom, LiveSeat } from '@tutti/rooms';
import { seatAgent, type SeatedAgent, type SeatHooks, type SeatServices } from './seated-agent.ts';

/** The agents of one call that are loaded, by participant id. */
export class Seats implements AsyncDisposable {
  readonly #live: LiveRoom;
  readonly #services: SeatServices;
  readonly #hooksFor: (participantId: string) => SeatHooks;
  readonly #seated = new Map<string, SeatedAgent>();

  constructor(
    live: LiveRoom,
    services: SeatServices,
    hooksFor: (participantId: string) => SeatHooks,
  ) {
    this.#live = live;
    this.#services = services;
    this.#hooksFor = hooksFor;
  }

  /** The room is transcribed once, however many agents listen, with the providers of this one. */
  get listener(): SeatedAgent | undefined {
    return this.#seated.values().next().value;
  }

  /** The room's seats whose agents are loaded. */
  get ready(): { seat: LiveSeat; agent: SeatedAgent }[] {
    return this.#live.state.room.agents.flatMap((seat) => {
      const agent = this.#seated.get(seat.participantId);
      return agent ? [{ seat, agent }] : [];
    });
  }

  get(participantId: string): SeatedAgent | undefined {
    return this.#seated.get(participantId);
  }

  /** Loads who is new, lets go of who has left, and tells whether anyone was new. One call at a time. */
  async follow(): Promise<boolean> {
    const { agents } = this.#live.state.room;
    // The last to go is kept, to transcribe the words that are still on their way.
    if (agents.length === 0) return false;
    const arrivals = agents.filter(({ participantId }) => !this.#seated.has(participantId));
    // All or none, so that a failure leaves nobody loaded whom the conversation was not told of.
    await using loading = new AsyncDisposableStack();
    const loaded = new Map<string, SeatedAgent>();
    for (const seat of arrivals) {
      const hooks = this.#hooksFor(seat.participantId);
      loaded.set(
        seat.participantId,
        loading.use(await seatAgent(this.#live, seat, this.#services, hooks)),
      );
    }
    loading.move();
    for (const [id, agent] of loaded) this.#seated.set(id, agent);
    for (const [id, agent] of this.#seated) {
      if (agents.some(({ participantId }) => participantId === id)) continue;
      this.#seated.delete(id);
      await agent[Symbol.asyncDispose]();
    }
    return arrivals.length > 0;
  }

  async saveUsage(): Promise<void> {
    await Promise.all(Array.from(this.#seated.values(), (agent) => agent.saveUsage()));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(
      Array.from(this.#seated.values(), async (agent) => agent[Symbol.asyncDispose]()),
    );
  }
}
