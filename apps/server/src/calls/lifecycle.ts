import type { Database } from '@tutti/db';
import {
  hasCode,
  TuttiError,
  type AgentSeat,
  type CallRecord,
  type EndReason,
  type RoomRecord,
} from '@tutti/protocol';
import {
  callEnded,
  newSeat,
  requireHost,
  type Authority,
  type Commands,
  type LiveRoom,
  type LiveRooms,
  type RoomHold,
} from '@tutti/rooms';
import { requireUnexpired, type InviteClaims } from '../access/invites.ts';

/** How long a call made through the API waits for someone to join. */
export const QUEUED_SECONDS = 5 * 60;

type Joiner = Omit<Commands['join'], 'resuming'>;

/**
 * Begins and ends calls. PostgreSQL decides which call a room has, and Redis holds who is in it.
 * Each step can be repeated, so that the sweeper can finish what a dead server left half done.
 */
export class CallLifecycle {
  readonly #db: Database;
  readonly #rooms: LiveRooms;

  constructor(db: Database, rooms: LiveRooms) {
    this.#db = db;
    this.#rooms = rooms;
  }

  async join(
    invite: InviteClaims,
    joiner: Joiner,
    resumeCallId: string | undefined,
  ): Promise<RoomHold> {
    const resumed = resumeCallId && (await this.#resume(invite, joiner, resumeCallId));
    if (resumed) return resumed;

    requireUnexpired(invite);
    const room = await this.#db.rooms.get(invite.roomId);
    for (;;) {
      const call = await (invite.callId
        ? this.#db.calls.start(invite.callId)
        : this.#db.calls.open(room));
      if (call.endedAt || !call.startedAt) throw callEnded();
      await this.#rooms.create({
        roomId: room.id,
        callId: call.id,
        name: room.name,
        startedAtMs: Date.parse(call.startedAt),
        agents: room.agentId ? [await this.#seat(room, room.agentId)] : [],
      });
      const hold = await this.#enter(call.id, (live) =>
        live.execute({ type: 'join', ...joiner, resuming: resumeCallId !== undefined }),
      );
      if (hold) return hold;
      // The last person left just now. Close that call, so that this one begins the next.
      await this.end(call.id, 'everyone_left');
    }
  }

  /** Sends everyone away, and puts the end on record. An earlier reason stands. */
  async end(callId: string, reason: EndReason): Promise<void> {
    using hold = await this.#enter(callId, (live) => live.execute({ type: 'end', reason }));
    await this.#db.calls.end(callId, hold?.room.state.room.endReason ?? reason);
    await this.#rooms.retire(callId);
  }

  /** Call after a command that may have emptied the room. */
  async recordIfEnded(live: LiveRoom): Promise<void> {
    const { endReason } = live.state.room;
    if (endReason) await this.end(live.callId, endReason);
  }

  holdLive(call: CallRecord): Promise<RoomHold> {
    if (call.endedAt) throw callEnded();
    if (!call.startedAt) throw new TuttiError('not_found', 'Nobody has joined this call yet.');
    return this.#rooms.hold(call.id);
  }

  /** Who would be listening to someone who joined now. A host may have added an agent to the call. */
  async agentNameIn(room: RoomRecord): Promise<string | undefined> {
    const callId = await this.#db.calls.openIdOf(room.id);
    using hold =
      callId === undefined ? undefined : await this.#enter(callId, () => Promise.resolve());
    const seated = hold?.room.state.room.agents[0]?.name;
    return seated ?? (room.agentId ? (await this.#db.agents.get(room.agentId)).name : undefined);
  }

  async addAgent(live: LiveRoom, by: Authority, agentId: string): Promise<void> {
    // Before any look-up, so that only a host can learn which agents exist.
    requireHost(live.state, by);
    const seat = await this.#seat(await this.#db.rooms.get(live.state.room.roomId), agentId);
    await live.execute({ type: 'addAgent', by, seat });
  }

  /** Needs no database while the call is live, so people get back in during a database outage. */
  async #resume(
    invite: InviteClaims,
    joiner: Joiner,
    callId: string,
  ): Promise<RoomHold | undefined> {
    const foreign = new TuttiError('forbidden', 'This invite is not for that call.');
    if (invite.callId && invite.callId !== callId) throw foreign;
    const hold = await this.#enter(callId, (live) => {
      if (live.state.room.roomId !== invite.roomId) throw foreign;
      const known = live.state.participants.get(joiner.participantId);
      if (known?.link?.sessionId !== joiner.link.sessionId) requireUnexpired(invite);
      return live.execute({ type: 'join', ...joiner, resuming: true });
    });
    if (hold) return hold;
    const call = await this.#db.calls.get(callId);
    if (call.roomId !== invite.roomId) throw foreign;
    if (call.endReason === 'ended_by_api') throw callEnded();
    return undefined;
  }

  /** Holds a call and acts on it. Undefined when the call is over. */
  async #enter(
    callId: string,
    act: (live: LiveRoom) => Promise<void>,
  ): Promise<RoomHold | undefined> {
    let hold: RoomHold | undefined;
    try {
      hold = await this.#rooms.hold(callId);
      await act(hold.room);
      return hold;
    } catch (error) {
      hold?.[Symbol.dispose]();
      if (hasCode(error, 'call_ended')) return undefined;
      throw error;
    }
  }

  async #seat(room: RoomRecord, agentId: string): Promise<AgentSeat> {
    return newSeat(await this.#db.agents.get(agentId), {
      mode: room.agentMode,
      pace: room.agentPace,
    });
  }
}
