import type {
  ClientError,
  Dashboard,
  DashboardTurn,
  DashboardUpdate,
  Handoff,
  MissingPerson,
  Sample,
  ShowRecord,
} from '@tutti/protocol';
import { Routine } from '@tutti/service';
import { participantIdOf } from '../../access/invites.ts';
import type { Services } from '../../services.ts';
import { CallWatch } from './call-watch.ts';
import { diffDashboards } from './diff.ts';
import { FollowedCalls } from './followed-calls.ts';
import { JournalCopy } from './journal-copy.ts';
import { NO_PROCESSES, surveyProcesses } from './processes.ts';

/** Changes are sent together this often, which is quick enough to see who is talking. */
const PUSH_MS = 250;
/** For what announces no changes: new calls, processes, invites, hand-offs and the list of shows. */
const SURVEY_MS = 1000;
/** The newest are shown. The API lists the rest. */
const MOST_HANDOFFS = 100;

interface Invitee {
  roomId: string;
  participantId: string;
  person: MissingPerson;
}

/** The dashboard, kept up to date. A server has one only while an admin watches through it. */
export class Board {
  readonly #services: Services;
  readonly #parts = new AsyncDisposableStack();
  readonly #calls: FollowedCalls<CallWatch>;
  readonly #samples: JournalCopy<Sample>;
  readonly #turns: JournalCopy<DashboardTurn>;
  readonly #errors: JournalCopy<ClientError>;
  #processes = NO_PROCESSES;
  #records: { invitees: Invitee[]; shows: ShowRecord[]; handoffs: Handoff[]; outbox: number } = {
    invitees: [],
    shows: [],
    handoffs: [],
    outbox: 0,
  };
  /** Undefined until the first survey is over. */
  #problems: string[] | undefined;
  #view: Dashboard | undefined;

  /** `push` is called at each beat, with the view and how it differs from the one before. */
  constructor(
    services: Services,
    push: (view: Dashboard, update: DashboardUpdate | undefined) => void,
  ) {
    const { journals, log, redis, rooms } = services;
    this.#services = services;
    this.#calls = new FollowedCalls(rooms, (room) => new CallWatch(room));
    this.#parts.defer(() => this.#calls.clear());
    this.#samples = this.#parts.use(new JournalCopy(journals.samples));
    this.#turns = this.#parts.use(new JournalCopy(journals.turns));
    this.#errors = this.#parts.use(new JournalCopy(journals.errors));
    this.#parts.defer(
      redis.onReconnect(() => {
        for (const copy of [this.#samples, this.#turns, this.#errors]) copy.markBehind();
      }),
    );

    const beat = new Routine('push the dashboard', PUSH_MS, log, async () => {
      if (!this.#problems) return;
      const before = this.#view;
      this.#view = this.#compose(this.#problems);
      push(this.#view, before && diffDashboards(before, this.#view));
    });
    this.#parts.use(
      new Routine('survey for the dashboard', SURVEY_MS, log, () =>
        this.#survey().finally(() => beat.wake()),
      ),
    );
    this.#parts.use(beat);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#parts.disposeAsync();
  }

  /** An outage is when an admin most needs the page, so it shows whatever can still be read. */
  async #survey(): Promise<void> {
    const [live] = await Promise.allSettled([this.#readRedis()]);
    const [stored] = await Promise.allSettled([this.#readDatabase()]);
    this.#problems = [
      ...(live.status === 'rejected' ? ['Redis is not answering.'] : []),
      ...(stored.status === 'rejected' ? ['PostgreSQL is not answering.'] : []),
    ];
    for (const result of [live, stored]) if (result.status === 'rejected') throw result.reason;
  }

  async #readRedis(): Promise<void> {
    await this.#calls.refresh();
    for (const copy of [this.#samples, this.#turns, this.#errors]) await copy.refresh();
    const states = this.#calls.followers.map(({ state }) => state);
    this.#processes = await surveyProcesses(this.#services, states);
  }

  async #readDatabase(): Promise<void> {
    const { db, shows } = this.#services;
    const roomIds = this.#calls.followers.map(({ state }) => state.room.roomId);
    const [invites, active, handoffs, outbox] = await Promise.all([
      db.invites.livePersonal(roomIds),
      shows.active(),
      db.handoffs.list({ open: true, limit: MOST_HANDOFFS }),
      db.outbox.count(),
    ]);
    const invitees = invites.map(({ id, roomId, name, role }) => ({
      roomId,
      participantId: participantIdOf(id),
      person: { id, name: name ?? '', role },
    }));
    this.#records = { invitees, shows: active, handoffs: handoffs.data.toReversed(), outbox };
  }

  #compose(problems: string[]): Dashboard {
    const { invitees, shows, handoffs, outbox } = this.#records;
    const calls = this.#calls.followers.map((watch) => watch.view());
    // Someone who was moved keeps their id, and is not missing from the room that invited them.
    const presentIds = new Set(
      calls.flatMap(({ people, waiting }) => [...people, ...waiting].map(({ id }) => id)),
    );
    const missing = Map.groupBy(
      invitees.filter(({ participantId }) => !presentIds.has(participantId)),
      ({ roomId }) => roomId,
    );
    return {
      calls: calls.map((call) => ({
        ...call,
        missing: missing.get(call.room.roomId)?.map(({ person }) => person) ?? [],
      })),
      shows,
      handoffs,
      system: { ...this.#processes, outbox, problems },
      samples: this.#samples.entries,
      turns: this.#turns.entries,
      errors: this.#errors.entries,
    };
  }
}
