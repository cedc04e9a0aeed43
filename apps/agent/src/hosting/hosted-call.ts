import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '@tutti/db';
import type { Segment } from '@tutti/protocol';
import type { Providers } from '@tutti/providers';
import type { LiveRoom, LiveSeat, LiveUpdate, MediaNodeClient, Notice } from '@tutti/rooms';
import { Routine } from '@tutti/service';
import type { Answerer } from '../answering/answerer.ts';
import type { Answerers } from '../answering/answerers.ts';
import { Pipeline } from '../pipeline/pipeline.ts';
import { SlotReader } from '../rtp/slot-reader.ts';
import { Tap } from '../rtp/tap.ts';
import { Announcer } from './announcer.ts';
import { CallRecord, historyOf } from './call-record.ts';
import { StageManager } from './stage-manager.ts';

export interface CallServices {
  db: Database;
  mediaNodes: MediaNodeClient;
  providers: Providers;
  answerers: Answerers;
  language: string;
}

const REPAIR_MS = 1000;
/** How long the end of a call waits for its last words to be transcribed and written. */
const WIND_DOWN_MS = 60_000;
const WIND_DOWN_POLL_MS = 50;

/** Joins one call's room, its audio and its record to one pipeline, for all the agents in it. */
export class HostedCall {
  readonly #live: LiveRoom;
  readonly #services: CallServices;
  readonly #record: CallRecord;
  readonly #announcer: Announcer;
  readonly #stage: StageManager;
  readonly #pipeline: Pipeline;
  readonly #connector: Routine;
  readonly #reporter: Routine;
  /** People's ids, by source. */
  #speakers = new Map<number, string>();
  #tap: Tap | undefined;

  constructor(live: LiveRoom, earlier: readonly Segment[], services: CallServices) {
    const { db, providers, language } = services;
    const { log, callId } = live;
    this.#live = live;
    this.#services = services;
    this.#record = new CallRecord(db, callId, log);
    this.#announcer = new Announcer(live, this.#record, providers.llm?.name ?? null);
    this.#stage = new StageManager(live.state.room.startedAtMs);
    for (const { participantId, role, startMs } of earlier) {
      this.#stage.saw(participantId, role);
      this.#stage.heard(participantId, startMs);
    }
    this.#connector = new Routine('connect the agent', REPAIR_MS, log, () => this.#connect());
    // An agent is not shown as listening before it can hear.
    this.#reporter = new Routine('report the agent', REPAIR_MS, log, async () => {
      if (this.#tap) await this.#announcer.reportStatuses();
    });

    // The call's clock is read once, so that a change to the system's time cannot upset a turn.
    const clockOffsetMs = live.elapsedMs - performance.now();
    this.#pipeline = new Pipeline({
      providers,
      language,
      history: historyOf(earlier),
      log,
      now: () => performance.now() + clockOffsetMs,
      tools: { readTranscript: () => db.transcripts.segments(callId) },
      ttsOf: () => providers.tts,
      answererOf: (id) => this.#answererOf(id),
      onVoice: (agentId, frame) => this.#tap?.send(agentId, frame),
      onAnnouncement: (announcement) => {
        this.#announcer.announce(announcement);
        if (announcement.type === 'status') this.#reporter.wake();
        if (announcement.type === 'caption' && announcement.caption.text)
          this.#stage.heard(announcement.caption.participantId, announcement.caption.startMs);
      },
    });
    live.on('change', this.#followRoom).on('notice', this.#followNotice);
    this.#followRoom(undefined);
  }

  /** Whether the call still wants an agent. */
  get isWanted(): boolean {
    const { endReason, agents } = this.#live.state.room;
    return !endReason && agents.length > 0;
  }

  /** Stops listening, and waits until what was already heard is on record. */
  async windDown(signal: AbortSignal): Promise<void> {
    await this.#disconnect();
    // The router may be gone already, and its tap with it.
    await this.#tap?.release().catch(() => undefined);
    this.#pipeline.setRoster([], []);
    const untilMs = performance.now() + WIND_DOWN_MS;
    while (
      (this.#pipeline.isHearing || !this.#record.isWritten) &&
      !signal.aborted &&
      performance.now() < untilMs
    ) {
      await sleep(WIND_DOWN_POLL_MS);
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#disconnect();
    this.#tap?.close();
    this.#pipeline.close();
    await this.#record[Symbol.asyncDispose]();
  }

  async #disconnect(): Promise<void> {
    this.#live.off('change', this.#followRoom).off('notice', this.#followNotice);
    await Promise.all([
      this.#connector[Symbol.asyncDispose](),
      this.#reporter[Symbol.asyncDispose](),
    ]);
  }

  #answererOf(participantId: string): Promise<Answerer> {
    const { agentId = participantId, part } =
      this.#live.state.room.agents.find((seat) => seat.participantId === participantId) ?? {};
    const role = part && { part, sinceMs: this.#stage.characterOf(part).sinceMs };
    return this.#services.answerers.forAgent(agentId, role);
  }

  readonly #followRoom = (update: LiveUpdate | undefined): void => {
    const { room, participants } = this.#live.state;
    const people = [...participants.values()].filter(
      ({ role, observer }) => role !== 'agent' && !observer,
    );
    if (!update || update.participants.length + update.leftIds.length > 0) {
      this.#speakers = new Map(people.map(({ source, id }) => [source, id]));
      for (const { id, role } of people) this.#stage.saw(id, role);
    }
    // Loaded now, so that the first question does not wait. If this fails, that question tries again.
    for (const { agentId } of !update || update.room ? room.agents : [])
      this.#services.answerers.forAgent(agentId).catch(() => undefined);
    this.#pipeline.setRoster(
      people.map(({ id, name, muted }) => ({ id, name, muted })),
      room.agents.map(({ participantId: id, name, controls, part }) => ({
        id,
        name,
        controls,
        character: part && this.#stage.characterOf(part),
      })),
    );
    this.#connector.wake();
  };

  readonly #followNotice = (notice: Notice): void => {
    if (notice.type === 'ask') {
      const seat = this.#live.state.room.agents.find(({ agentId }) => agentId === notice.agentId);
      if (seat)
        this.#pipeline.dispatch({
          type: 'asked',
          speakerId: notice.participantId,
          agentId: seat.participantId,
        });
    } else if (notice.type === 'feed' && notice.item.type === 'chat') {
      const { participantId: speakerId, text, toId: toAgentId, startMs } = notice.item;
      if (toAgentId === null) this.#stage.heard(speakerId, startMs);
      this.#pipeline.dispatch({ type: 'typed', speakerId, text, toAgentId });
    }
  };

  /** Keeps the tap on the room's present router, with a voice for each agent. */
  async #connect(): Promise<void> {
    const { callId, mediaId, mediaNodeId: nodeId } = this.#live.state.room;
    if (this.#tap && this.#tap.mediaId !== mediaId) {
      this.#tap.close();
      this.#tap = undefined;
    }
    if (!mediaId || !nodeId) return;
    if (!this.#tap) {
      const reader = new SlotReader(
        (source) => this.#speakers.get(source),
        (speakerId, samples) => {
          this.#announcer.rememberRole(speakerId);
          this.#pipeline.hear(speakerId, samples);
        },
      );
      this.#tap = await Tap.open(this.#services.mediaNodes, { nodeId, callId, mediaId }, reader);
      this.#reporter.wake();
    }
    const { room, participants } = this.#live.state;
    this.#tap.keepVoices(room.agents.map(({ participantId }) => participantId));
    for (const seat of room.agents) {
      const source = participants.get(seat.participantId)?.source;
      if (source === undefined) continue;
      await this.#tap.addVoice(seat.participantId, source);
      if (this.#speakers.size > 0) await this.#makeEntrance(seat);
    }
  }

  /** A character speaks first, once it has a voice and someone to hear it. */
  async #makeEntrance(seat: LiveSeat): Promise<void> {
    const entrance = this.#stage.entrance(seat);
    if (!entrance) return;
    const text =
      entrance.kind === 'greeting'
        ? entrance.text
        : await this.#services.answerers.steppingInLine(seat.agentId);
    this.#pipeline.dispatch({ type: 'say', agentId: seat.participantId, text });
  }
}
