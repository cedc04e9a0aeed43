import { isDeepStrictEqual } from 'node:util';
import {
  randomId,
  type AgentStatus,
  type FeedItem,
  type Role,
  type Segment,
} from '@tutti/protocol';
import type { LiveRoom } from '@tutti/rooms';
import type { Announcement } from '../pipeline/pipeline.ts';
import type { CallRecord } from './call-record.ts';

/** Tells the room, and the call's record, what the conversation has heard and said. */
export class Announcer {
  readonly #live: LiveRoom;
  readonly #record: CallRecord;
  readonly #model: string | null;
  /** By participant id, as are the roles. Those outlast a leave, since last words come after it. */
  readonly #statuses = new Map<string, AgentStatus>();
  readonly #roles = new Map<string, Role>();

  constructor(live: LiveRoom, record: CallRecord, model: string | null) {
    this.#live = live;
    this.#record = record;
    this.#model = model;
  }

  rememberRole(participantId: string): void {
    const role = this.#live.state.participants.get(participantId)?.role;
    if (role) this.#roles.set(participantId, role);
  }

  announce(announcement: Announcement): void {
    switch (announcement.type) {
      case 'status': {
        const { agentId, state, behind } = announcement;
        this.#statuses.set(agentId, { state, behind, model: this.#model, trouble: null });
        return;
      }
      case 'caption': {
        const { caption, byAgent } = announcement;
        const role = byAgent ? 'agent' : (this.#roles.get(caption.participantId) ?? 'attendee');
        if (caption.final && caption.text)
          this.#store(caption, { kind: 'speech', role, endMs: caption.endMs });
        return this.#live.publishIfPossible({ type: 'feed', item: caption });
      }
      case 'post': {
        const { agent, toId, text } = announcement;
        const from = { participantId: agent.id, speaker: agent.name };
        const item: FeedItem = {
          type: 'chat',
          id: randomId('msg'),
          ...from,
          text,
          toId,
          startMs: this.#live.elapsedMs,
        };
        if (toId === null) this.#store(item, { kind: 'chat', role: 'agent', endMs: item.startMs });
        return this.#live.publishIfPossible({ type: 'feed', item });
      }
      case 'turn': {
        const { id, askerId, startMs, timings } = announcement;
        const seat = this.#live.state.room.agents.find(
          ({ participantId }) => participantId === announcement.agentId,
        );
        if (!seat) return;
        const report = { id, agentId: seat.agentId, askerId, startMs, timings };
        this.#record.addTurn(report);
        return this.#live.publishIfPossible({ type: 'turn', report });
      }
    }
  }

  /** Brings the room's state level with what each agent is doing. */
  async reportStatuses(): Promise<void> {
    for (const { agentId, participantId, status: shown } of this.#live.state.room.agents) {
      const status = this.#statuses.get(participantId);
      if (status && !isDeepStrictEqual(status, shown))
        await this.#live.execute({ type: 'reportAgent', agentId, status });
    }
  }

  #store(
    { id, participantId, speaker, text, startMs }: FeedItem,
    rest: Pick<Segment, 'kind' | 'role' | 'endMs'>,
  ): void {
    this.#record.addSegment({ id, participantId, speaker, text, startMs, ...rest });
  }
}
