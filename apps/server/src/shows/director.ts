import { hasCode } from '@tutti/protocol';
import { Routine } from '@tutti/service';
import type { Services } from '../services.ts';
import { CallDirector } from './call-director.ts';
import type { LiveShows } from './live-shows.ts';

/** How soon a new call is noticed. From then on its changes are seen at once. */
const INTERVAL_MS = 250;

type Needs = Omit<Services, 'shows'>;

/** Keeps the calls of every show as the show says that they should be. One server does it for all. */
export class Director {
  readonly #shows: LiveShows;
  readonly #services: Needs;
  readonly #routine: Routine;
  /** By call id. Null for a call that is in no show, so that it is looked up only once. */
  readonly #calls = new Map<string, CallDirector | null>();

  constructor(shows: LiveShows, services: Needs) {
    this.#shows = shows;
    this.#services = services;
    this.#routine = new Routine('direct shows', INTERVAL_MS, services.log, () => this.#follow());
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const { cluster, serverId } = this.#services;
    await this.#routine[Symbol.asyncDispose]();
    await this.#keepOnly([]);
    // If Redis is gone, the claim runs out by itself.
    await cluster.chores.release('direct', serverId).catch(() => undefined);
  }

  async #follow(): Promise<void> {
    const { cluster, db, rooms, serverId } = this.#services;
    const callIds = (await cluster.chores.take('direct', serverId)) ? await rooms.callIds() : [];
    await this.#keepOnly(callIds);
    const newIds = callIds.filter((id) => !this.#calls.has(id));
    if (newIds.length === 0) return;
    const showIds = await db.shows.ofCalls(newIds);
    const results = await Promise.allSettled(newIds.map((id) => this.#adopt(id, showIds.get(id))));
    const failure = results.find((result) => result.status === 'rejected');
    if (failure && !hasCode(failure.reason, 'call_ended')) throw failure.reason;
  }

  async #adopt(callId: string, showId: string | undefined): Promise<void> {
    const { calls, rooms } = this.#services;
    if (!showId) return void this.#calls.set(callId, null);
    const show = await this.#shows.find(showId);
    if (!show) return calls.end(callId, 'ended_by_api');
    this.#calls.set(callId, new CallDirector(show, await rooms.hold(callId), calls));
  }

  async #keepOnly(callIds: string[]): Promise<void> {
    const wanted = new Set(callIds);
    const dropped = [...this.#calls].filter(([callId]) => !wanted.has(callId));
    for (const [callId] of dropped) this.#calls.delete(callId);
    await Promise.all(dropped.flatMap(([, call]) => call?.[Symbol.asyncDispose]() ?? []));
  }
}
