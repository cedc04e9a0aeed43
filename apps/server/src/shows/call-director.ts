import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { hasCode } from '@tutti/protocol';
import { attendanceIn, isInUse, seatFor, visitOf, type Notice, type RoomHold } from '@tutti/rooms';
import { asRefusal, Routine } from '@tutti/service';
import type { CallLifecycle } from '../calls/lifecycle.ts';
import type { LiveShow } from './live-show.ts';
import { ejectStrays } from './strays.ts';

/** Changes wake it. The timer is for an actor's grace running out, and for trying again. */
const INTERVAL_MS = 250;
/** A crowd that joins at once is looked at in a few passes, and not once for each person. */
const REST_MS = 25;

/** Compares one call with its show, and repairs the difference. */
export class CallDirector {
  readonly #show: LiveShow;
  readonly #hold: RoomHold;
  readonly #calls: CallLifecycle;
  readonly #routine: Routine;

  constructor(show: LiveShow, hold: RoomHold, calls: CallLifecycle) {
    this.#show = show;
    this.#hold = hold;
    this.#calls = calls;
    this.#routine = new Routine('direct a call', INTERVAL_MS, hold.room.log, async () => {
      await this.#direct().catch((error: unknown) => {
        if (!hasCode(error, 'call_ended')) throw error;
      });
      await sleep(REST_MS);
    });
    show.on('change', this.#wake);
    hold.room.on('change', this.#wake).on('notice', this.#onNotice);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#show.off('change', this.#wake);
    this.#hold.room.off('change', this.#wake).off('notice', this.#onNotice);
    await this.#routine[Symbol.asyncDispose]();
    this.#hold[Symbol.dispose]();
  }

  readonly #wake = (): void => this.#routine.wake();

  readonly #onNotice = (notice: Notice): void => {
    if (notice.type === 'item') void this.#exchange(notice);
  };

  async #exchange({ id, seatId, action, itemName }: Notice & { type: 'item' }): Promise<void> {
    const { room } = this.#hold;
    const refusal = await this.#show
      .execute({ type: 'agentExchange', seatId, action, itemName })
      .then(
        () => undefined,
        (error: unknown) => asRefusal(error, room.log),
      );
    const answer = { id, ok: !refusal, content: refusal?.message ?? '' };
    room.publishIfPossible({ type: 'tool-answer', fromId: null, answer });
  }

  async #direct(): Promise<void> {
    const show = this.#show;
    const { room } = this.#hold;
    if (room.state.room.endReason) return;
    const isOver = (): boolean => show.deleted || !isInUse(show.state, room.state.room.roomId);
    // The copy may not know yet of a new group, or of a step back from the end.
    if (isOver()) await show.refreshIfPossible();
    if (isOver()) return this.#calls.end(room.callId, 'ended_by_api');
    await ejectStrays(show, room);
    await this.#cast();
  }

  async #cast(): Promise<void> {
    const show = this.#show;
    const { room } = this.#hold;
    const { state, online } = show;
    const group = state.groups.find(({ roomId }) => roomId === room.state.room.roomId);
    if (!group) return;
    const visit = visitOf(group);
    const moment = { nowMs: Date.now(), online };
    const attendance = visit ? attendanceIn(state, visit, room.state, moment) : 'away';
    if (visit && attendance !== visit.attendance) {
      // Not awaited, so that an understudy steps in while the database is down. The next pass retries.
      show
        .execute({ type: 'attend', groupId: group.id, visitId: visit.id, attendance })
        .catch((error: unknown) => show.log.debug({ err: error }, 'could not record attendance'));
    }
    const seated = room.state.room.agents.find(({ part }) => part);
    const seat = seatFor(state, group, attendance, seated);
    if (!isDeepStrictEqual(seat, seated ?? null)) await room.execute({ type: 'castAgent', seat });
  }
}
