import type { Cue, ShowView } from '@tutti/protocol';
import type { ConnectionState } from '../connection/socket-keeper.ts';
import type { Room } from '../room/room.ts';
import type { RoomOptions } from '../room/state.ts';

/** `url` is a personal link to a show. The rest is passed on to each room. */
export type ShowOptions = Omit<RoomOptions, 'name' | 'clientKey'>;

/** Immutable: each change makes a new object. The rooms have states of their own. */
export interface ShowState {
  readonly connection: ConnectionState;
  /** Undefined until joined. */
  readonly view: ShowView | undefined;
  /** Where the person talks: a new object after each move. A companion has it while they are in it. */
  readonly room: Room | undefined;
  /** The stage, to be played beside `room`. A companion has none. */
  readonly broadcast: Room | undefined;
  /** It carries over from room to room. */
  readonly muted: boolean;
}

export interface ShowEvents {
  change: [state: ShowState, previous: ShowState];
  /** A cue that came after joining. Earlier ones are in `view.cues`. */
  cue: [cue: Cue];
}
