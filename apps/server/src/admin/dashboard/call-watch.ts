import { participant, roomInfo, type DashboardCall, type DashboardPerson } from '@tutti/protocol';
import { waitingList, type LiveRoom, type LiveState, type Member, type Notice } from '@tutti/rooms';
import { QualityBook } from './quality-book.ts';

/** One call as a dashboard shows it. Parsing strips what only servers may know. */
export class CallWatch {
  readonly #room: LiveRoom;
  readonly #quality = new QualityBook();
  /** Someone who has not changed stays the same object, which makes comparing views cheap. */
  readonly #people = new WeakMap<Member, DashboardPerson>();
  #speakingIds: string[] = [];
  #shown: { state: LiveState; people: DashboardPerson[] } | undefined;

  constructor(room: LiveRoom) {
    this.#room = room;
    room.on('notice', this.#onNotice);
  }

  get state(): LiveState {
    return this.#room.state;
  }

  view(): Omit<DashboardCall, 'missing'> {
    const { state } = this;
    if (this.#quality.expire(performance.now()) || this.#shown?.state !== state) {
      const people = [...state.participants.values()].map((member) => this.#personOf(member));
      this.#shown = { state, people };
    }
    return {
      id: state.room.callId,
      room: roomInfo.parse(state.room),
      speakingIds: this.#speakingIds.filter((id) => state.participants.has(id)),
      people: this.#shown.people,
      waiting: waitingList(state),
    };
  }

  [Symbol.dispose](): void {
    this.#room.off('notice', this.#onNotice);
  }

  #personOf(member: Member): DashboardPerson {
    const quality = this.#quality.of(member.id);
    const known = this.#people.get(member);
    if (known?.quality === quality) return known;
    const person = { ...participant.parse(member), quality };
    this.#people.set(member, person);
    return person;
  }

  readonly #onNotice = (notice: Notice): void => {
    if (notice.type === 'speaking') this.#speakingIds = notice.ids;
    if (notice.type === 'quality' && this.#quality.note(notice.reports, performance.now())) {
      this.#shown = undefined;
    }
  };
}
