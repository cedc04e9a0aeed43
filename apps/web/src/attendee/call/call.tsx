import type { Room, RoomState } from '@tutti/client';
import type { RoomView } from '@tutti/protocol';
import { useEffect, useMemo, type ReactNode } from 'react';
import { AgentNote } from '../agents/agent-note.tsx';
import { Composer } from '../conversation/composer.tsx';
import { Feed } from '../conversation/feed.tsx';
import type { Voice } from '../microphone/mute-button.tsx';
import { Banners } from './banners.tsx';
import { CallHeader } from './call-header.tsx';
import { Controls } from './controls.tsx';
import { Notice, useNotice } from './notice.tsx';
import { Participants } from './participants.tsx';
import { RemoteAudio } from './remote-audio.tsx';
import './call.css';

interface CallProps {
  room: Room;
  state: RoomState;
  view: RoomView;
  voice: Voice;
}

export function Call({ room, state, view, voice }: CallProps): ReactNode {
  const [notice, notify] = useNotice();
  const { agents } = view.room;
  const people = useMemo(
    () => [...view.participants.values()].filter(({ role }) => role !== 'agent'),
    [view.participants],
  );
  const isHost = people.some(({ id, role }) => id === state.selfId && role === 'host');

  const microphone = voice.microphone.state;
  const recovered =
    microphone.status === 'live' && microphone.recovered ? microphone.track : undefined;
  useEffect(() => {
    if (recovered) notify(`Microphone reconnected: ${recovered.label || 'default device'}`);
  }, [recovered, notify]);

  return (
    <div className="call" data-audio={state.audio.status}>
      <CallHeader room={view.room} peopleCount={people.length} />
      <main>
        <div className="call-banners">
          <Banners state={state} microphone={microphone} />
          <RemoteAudio tracks={state.tracks} />
        </div>
        <div className="call-stage">
          <Participants
            people={people}
            agents={agents}
            selfId={state.selfId}
            selfMuted={voice.muted}
            speakingIds={state.speakingIds}
          />
          {agents.map((seat) => (
            <AgentNote key={seat.agentId} seat={seat} people={people} selfId={state.selfId} />
          ))}
        </div>
        <div className="call-conversation card">
          <h2>Conversation</h2>
          <Feed items={state.feed} room={view.room} />
          <Composer room={room} agents={agents} />
        </div>
        <div className="call-controls">
          <Notice notice={notice} />
          <Controls
            room={room}
            agents={agents}
            people={people}
            isHost={isHost}
            voice={voice}
            notify={notify}
          />
        </div>
      </main>
    </div>
  );
}
