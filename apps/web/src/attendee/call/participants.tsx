import type { AgentSeat, Participant } from '@tutti/protocol';
import { MicOff, WifiOff } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Avatar, VoiceBars } from '../../design/avatar.tsx';
import { Badge } from '../../design/feedback.tsx';
import { stateLabel } from '../agents/presence.ts';
import './participants.css';

interface ParticipantsProps {
  people: readonly Participant[];
  agents: readonly AgentSeat[];
  selfId: string | undefined;
  /** Muting takes effect here before the server has confirmed it. */
  selfMuted: boolean;
  speakingIds: readonly string[];
}

/** Up to this many tiles share the stage. More become a compact list that scrolls. */
const ROOMY_TILES = 9;

export function Participants({
  people,
  agents,
  selfId,
  selfMuted,
  speakingIds,
}: ParticipantsProps): ReactNode {
  const count = people.length + agents.length;
  const columns = count > ROOMY_TILES ? 'many' : Math.ceil(Math.sqrt(count));
  return (
    // It scrolls, so the keyboard must be able to reach it.
    <ul className="participants" aria-label="Participants" data-columns={columns} tabIndex={0}>
      {agents.map((seat) => (
        <AgentTile key={seat.agentId} seat={seat} />
      ))}
      {people.map((person) => {
        const isSelf = person.id === selfId;
        const muted = isSelf ? selfMuted : person.muted;
        return (
          <PersonTile
            key={person.id}
            person={person}
            isSelf={isSelf}
            muted={muted}
            speaking={!muted && speakingIds.includes(person.id)}
          />
        );
      })}
    </ul>
  );
}

interface PersonTileProps {
  person: Participant;
  isSelf: boolean;
  muted: boolean;
  speaking: boolean;
}

const PersonTile = memo(function PersonTile({
  person,
  isSelf,
  muted,
  speaking,
}: PersonTileProps): ReactNode {
  const { name, role, connected } = person;
  const about = [isSelf && 'You', role === 'host' && 'Host', role === 'actor' && 'Actor'];
  return (
    <li className="tile card" data-speaking={speaking} data-muted={muted} data-away={!connected}>
      <Avatar name={name} />
      <strong className="truncate" dir="auto" title={name}>
        {name}
      </strong>
      <span className="tile-state">
        {connected ? about.filter(Boolean).join(' · ') : 'Reconnecting…'}
      </span>
      <span className="tile-marks">
        {!connected && <WifiOff aria-hidden />}
        {muted && <MicOff role="img" aria-label="muted" />}
        {speaking && (
          <span className="tile-voice" role="img" aria-label="speaking">
            <VoiceBars />
          </span>
        )}
      </span>
    </li>
  );
});

function AgentTile({ seat }: { seat: AgentSeat }): ReactNode {
  const { name, status, controls } = seat;
  return (
    <li
      className="tile card"
      data-agent-state={status.state}
      data-speaking={status.state === 'speaking'}
      data-muted={controls.silenced}
      data-away={status.state === 'absent' || status.state === 'joining'}
    >
      <Avatar name={name} isAgent />
      <strong className="truncate" dir="auto" title={name}>
        {name}
      </strong>
      <span className="tile-state">{stateLabel(seat)}</span>
      <span className="tile-marks">
        {controls.silenced && <MicOff role="img" aria-label="silenced" />}
        <Badge tone="agent">AI</Badge>
      </span>
    </li>
  );
}
