import type { Admission, ParticipantOrder, RoomPolicy } from '@tutti/protocol';
import type { RoomSignalling } from '../connection/room-signalling.ts';

/** What a host can do to a room. Anyone else is refused with `forbidden`. */
export class HostControls {
  readonly #signalling: RoomSignalling;

  constructor(signalling: RoomSignalling) {
    this.#signalling = signalling;
  }

  /** Mutes someone, lowers their hand, changes their role, or invites them up or sends them down. */
  async order(participantId: string, order: ParticipantOrder): Promise<void> {
    await this.#signalling.request('host:order', { ...order, participantId });
  }

  /** Everyone but hosts and agents. */
  async muteAll(): Promise<void> {
    await this.#signalling.request('host:muteAll', {});
  }

  /** Their invite stops working too. */
  async remove(participantId: string): Promise<void> {
    await this.#signalling.request('host:remove', { participantId });
  }

  async setPolicy(policy: Partial<RoomPolicy>): Promise<void> {
    await this.#signalling.request('host:policy', policy);
  }

  async admit(admission: Admission): Promise<void> {
    await this.#signalling.request('host:admit', admission);
  }

  /** Allows or refuses one of `state.approvals`. The first host's answer stands. */
  async approve(id: string, allow: boolean): Promise<void> {
    await this.#signalling.request('tool:approve', { id, allow });
  }
}
