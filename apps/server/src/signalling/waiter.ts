import { isDeliberate, type TuttiError } from '@tutti/protocol';
import { callEnded, dismissalOf, replaced, type Entrant, type RoomHold } from '@tutti/rooms';
import type { Audiences } from './audience.ts';
import { release } from './farewell.ts';

export type Verdict =
  | { outcome: 'admitted' }
  /** The call ended because everyone left. The room may have another. */
  | { outcome: 'outlasted' }
  | { outcome: 'dismissed'; reason: TuttiError | undefined };

/** Someone's stay in one call's waiting room. Their socket is sent nothing of the room. */
export class Waiter {
  readonly #entrant: Entrant;
  readonly #hold: RoomHold;
  readonly #onVerdict: (verdict: Verdict) => void;
  readonly #stay = new DisposableStack();

  /** `onVerdict` is called at most once, and never before the reply to the join has gone out. */
  constructor(
    entrant: Entrant,
    hold: RoomHold,
    audiences: Audiences,
    onVerdict: (verdict: Verdict) => void,
  ) {
    this.#entrant = entrant;
    this.#hold = hold;
    this.#onVerdict = onVerdict;
    const { participantId, link } = entrant;
    const followSoon = (): void => void setImmediate(() => this.#follow());
    this.#stay.defer(() => {
      void release(hold, { type: 'stopWaiting', participantId, socketId: link.socketId });
    });
    this.#stay.use(audiences.of(hold.room).watch(participantId, followSoon));
    followSoon();
  }

  close(): void {
    this.#stay.dispose();
  }

  #follow(): void {
    const verdict = this.#stay.disposed ? undefined : this.#verdict();
    if (!verdict) return;
    this.close();
    this.#onVerdict(verdict);
  }

  #verdict(): Verdict | undefined {
    const { participantId, link } = this.#entrant;
    const { room, outsiders } = this.#hold.room.state;
    const outsider = outsiders.get(participantId);
    const reason = isDeliberate(room.endReason) ? callEnded() : dismissalOf(outsider);
    if (reason) return { outcome: 'dismissed', reason };
    if (room.endReason) return { outcome: 'outlasted' };
    if (outsider?.state !== 'waiting') return { outcome: 'admitted' };
    if (outsider.link?.socketId === link.socketId) return undefined;
    const isReplaced = outsider.link !== null && outsider.link.sessionId !== link.sessionId;
    return { outcome: 'dismissed', reason: isReplaced ? replaced() : undefined };
  }
}
