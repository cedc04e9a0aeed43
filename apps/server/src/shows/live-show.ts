import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { randomId, TuttiError } from '@tutti/protocol';
import {
  decideShow,
  roomsOf,
  showState,
  ShowViews,
  type ShowCommand,
  type ShowState,
} from '@tutti/rooms';
import { withDeadline, type Logger } from '@tutti/service';
import type { Services } from '../services.ts';
import { Batches } from './batches.ts';
import type { Presence } from './presence.ts';

/** Each message is the id of a show that has changed or been deleted. */
export const SHOW_CHANNEL = 'tutti:shows';

/** How long someone who is joining waits for the database, before the copy answers for it. */
const PATIENCE_MS = 1000;
/** Each lost attempt is another server's win, so this many in a row means that something is wrong. */
const MAX_ATTEMPTS = 50;

export interface Outcome {
  before: ShowState;
  after: ShowState;
}

interface Order {
  command: ShowCommand;
  answer: PromiseWithResolvers<Outcome>;
}

type Needs = Pick<Services, 'db' | 'log' | 'redis'>;

function noSuchShow(id: string): TuttiError {
  return new TuttiError('not_found', `There is no show with the id ${id}.`);
}

/**
 * This process's copy of one show. Commands are decided against the copy and written only over the
 * version that they were decided on, so any number of servers can share a show. `change` also
 * fires when someone comes or goes.
 */
export class LiveShow extends EventEmitter<{ change: [] }> {
  readonly id: string;
  readonly log: Logger;
  readonly #services: Needs;
  readonly #presence: Presence;
  readonly #reads = new Batches(() => this.#read());
  readonly #writes = new Batches<Order>((orders) => this.#write(orders));
  #state: ShowState;
  #version: number;
  #deleted = false;
  #views: ShowViews | undefined;

  static async open(id: string, presence: Presence, services: Needs): Promise<LiveShow> {
    const row = await services.db.shows.read(id);
    if (!row) throw noSuchShow(id);
    return new LiveShow(showState.parse(row.state), row.version, presence, services);
  }

  private constructor(state: ShowState, version: number, presence: Presence, services: Needs) {
    super();
    // The director listens once for each of the show's calls.
    this.setMaxListeners(0);
    this.id = state.id;
    this.log = services.log.child({ showId: state.id });
    this.#state = state;
    this.#version = version;
    this.#presence = presence;
    this.#services = services;
  }

  /** The last that it had, if it was deleted. */
  get state(): ShowState {
    return this.#state;
  }

  get deleted(): boolean {
    return this.#deleted;
  }

  get online(): ReadonlySet<string> {
    return this.#presence.of(this.id);
  }

  get views(): ShowViews {
    const { state, online } = this;
    if (this.#views?.state !== state || this.#views.online !== online) {
      this.#views = new ShowViews(state, online);
    }
    return this.#views;
  }

  requireExists(): void {
    if (this.#deleted) throw noSuchShow(this.id);
  }

  /** Resolves once `state` shows the command's effect. Rejects when a rule refuses it. */
  execute(command: ShowCommand): Promise<Outcome> {
    const answer = Promise.withResolvers<Outcome>();
    this.#writes.add({ command, answer }).catch(answer.reject);
    return answer.promise;
  }

  async delete(): Promise<void> {
    await this.#services.db.shows.delete(this.id);
    this.#markDeleted();
    this.#announce();
  }

  /** Brings the copy level with the database. */
  refresh(): Promise<void> {
    return this.#reads.add();
  }

  /** False when the database did not answer in time, and the copy is the best that there is. */
  refreshIfPossible(): Promise<boolean> {
    return withDeadline(this.refresh(), PATIENCE_MS, () => new Error('timed out')).then(
      () => true,
      () => false,
    );
  }

  async #read(): Promise<void> {
    const { shows } = this.#services.db;
    if ((await shows.versionOf(this.id)) === this.#version) return;
    const row = await shows.read(this.id);
    if (row) this.#adopt(showState.parse(row.state), row.version);
    else this.#markDeleted();
  }

  /** The state is one row, so all the commands that are waiting share one write. */
  async #write(orders: Order[]): Promise<void> {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      await this.refresh();
      this.requireExists();
      const [stored, version] = [this.#state, this.#version];
      const moment = { nowMs: Date.now(), online: this.online, newId: randomId };
      let state = stored;
      const replies = orders.map(({ command, answer }) => {
        try {
          const outcome = { before: state, after: decideShow(state, command, moment) };
          state = outcome.after;
          return () => answer.resolve(outcome);
        } catch (refusal) {
          return () => answer.reject(refusal);
        }
      });
      if (state !== stored && !(await this.#save(stored, state, version))) continue;
      for (const reply of replies) reply();
      return;
    }
    throw new TuttiError('unavailable', 'The show is changing too fast. Try again in a moment.');
  }

  async #save(before: ShowState, after: ShowState, version: number): Promise<boolean> {
    const known = new Map(roomsOf(before).map((room) => [room.id, room]));
    const rooms = roomsOf(after).filter((room) => !isDeepStrictEqual(room, known.get(room.id)));
    if (!(await this.#services.db.shows.save(after, version, rooms))) return false;
    this.#adopt(after, version + 1);
    this.#announce();
    return true;
  }

  #adopt(state: ShowState, version: number): void {
    if (version <= this.#version) return;
    this.#state = state;
    this.#version = version;
    this.emit('change');
  }

  #markDeleted(): void {
    if (this.#deleted) return;
    this.#deleted = true;
    this.emit('change');
  }

  /** The change is on record already. If Redis is down, the other servers find it by polling. */
  #announce(): void {
    this.#services.redis.publish(SHOW_CHANNEL, this.id).catch(() => undefined);
  }
}
