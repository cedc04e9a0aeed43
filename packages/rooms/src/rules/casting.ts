import type { Change, LiveState } from '../state.ts';
import { withSeats } from './agents.ts';
import type { Commands } from './commands.ts';

/** Gives a call the one agent that plays a part in it, or none. A seat that stays keeps its status. */
export function castAgent(state: LiveState, { seat }: Commands['castAgent']): Change {
  const { agents } = state.room;
  const others = agents.filter(({ part, agentId }) => !part && agentId !== seat?.agentId);
  if (!seat) return withSeats(state, others);
  const seated = agents.find(({ participantId }) => participantId === seat.participantId);
  return withSeats(state, [...others, { ...seat, status: seated?.status ?? seat.status }]);
}
