import type { AgentControls, AgentSeat, AgentStatus, EndReason, InviteRole } from '@tutti/protocol';
import type { Link, LiveSeat } from '../state.ts';

/** A person, as known to the socket that speaks for them. */
export interface Sender {
  participantId: string;
  sessionId: string;
}

/** Who gives an order: a participant, or the operator through the API. */
export type Authority = Sender | 'operator';

export type AgentService =
  { state: 'hosting' } | { state: 'available' } | { state: 'unavailable'; reason: string };

export interface Commands {
  join: {
    participantId: string;
    name: string;
    role: InviteRole;
    muted: boolean;
    link: Link;
    /** The session was here before, so it yields to any that has come since. */
    resuming: boolean;
  };
  disconnect: { participantId: string; socketId: string };
  leave: { by: Sender };
  /** Takes someone out without touching their invite. It does nothing if they are not there. */
  eject: { participantId: string };
  mute: { by: Sender; muted: boolean };
  end: { reason: EndReason };
  placeMedia: { nodeId: string; mediaId: string };
  dropMedia: { mediaId: string };
  addAgent: { by: Authority; seat: AgentSeat };
  controlAgent: { by: Authority; agentId: string; controls: Partial<AgentControls> };
  removeAgent: { by: Authority; agentId: string };
  castAgent: { seat: LiveSeat | null };
  reportAgent: { agentId: string; status: AgentStatus };
  /** Clears up after processes that died and people who did not come back. */
  sweep: {
    serverIds: ReadonlySet<string>;
    mediaNodeIds: ReadonlySet<string>;
    agents: AgentService;
  };
}

export type Command<Type extends keyof Commands = keyof Commands> = {
  [T in Type]: { type: T } & Commands[T];
}[Type];
