import type { Room } from '@tutti/client';
import type { AgentSeat, Participant } from '@tutti/protocol';
import { Hand, PhoneOff, Settings2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { messageOf } from '../../design/feedback.tsx';
import { isPresent } from '../agents/presence.ts';
import { HostControls } from '../agents/host-controls.tsx';
import { MicrophoneCheck } from '../microphone/microphone-check.tsx';
import { MuteButton, type Voice } from '../microphone/mute-button.tsx';
import type { Notify } from './notice.tsx';

interface ControlsProps {
  room: Room;
  agents: readonly AgentSeat[];
  people: readonly Participant[];
  isHost: boolean;
  voice: Voice;
  notify: Notify;
}

export function Controls({
  room,
  agents,
  people,
  isHost,
  voice,
  notify,
}: ControlsProps): ReactNode {
  const [checking, setChecking] = useState(false);
  const askable = agents.filter(
    (seat) => seat.controls.mode === 'push-to-ask' && !seat.controls.silenced && isPresent(seat),
  );

  function ask({ agentId, name }: AgentSeat): void {
    room.askAgent(agentId).then(
      () => notify(voice.muted ? `Unmute, then ask ${name}.` : `Go ahead. ${name} is listening.`),
      (error: unknown) => notify(messageOf(error)),
    );
  }

  return (
    <div className="controls" role="group" aria-label="Call controls">
      <MuteButton
        voice={voice}
        crowded={askable.length > 0}
        onNoMicrophone={() => setChecking(true)}
      />
      <Button icon={Settings2} iconOnly="always" onClick={() => setChecking(true)}>
        Microphone settings
      </Button>
      {askable.map((seat) => (
        <Button key={seat.agentId} tone="agent" icon={Hand} onClick={() => ask(seat)}>
          Ask <bdi>{seat.name}</bdi>
        </Button>
      ))}
      {isHost && <HostControls room={room} agents={agents} people={people} />}
      <Button tone="danger" icon={PhoneOff} iconOnly="narrow" onClick={() => void room.leave()}>
        Leave
      </Button>
      {checking && (
        <Dialog title="Microphone settings" onClose={() => setChecking(false)}>
          <MicrophoneCheck microphone={voice.microphone} />
        </Dialog>
      )}
    </div>
  );
}
