import type { Room } from '@tutti/client';
import { lazy, type ReactNode } from 'react';
import { Deferred } from '../../design/error-page.tsx';
import type { Tab } from '../../design/tabs.tsx';
import { AgentNotes } from '../agents/agent-note.tsx';
import { Audience } from '../people/audience.tsx';
import { Tiles } from '../people/tiles.tsx';
import { useMutedHint } from '../voice/use-muted-hint.ts';
import { useTalkKeys } from '../voice/use-talk-keys.ts';
import type { Voice } from '../voice/use-voice.ts';
import { Banners } from './banners.tsx';
import { CallHeader } from './call-header.tsx';
import { Controls } from './controls.tsx';
import { FloorPrompt } from './floor-prompt.tsx';
import { Reactions } from './reactions.tsx';
import { RemoteAudio } from './remote-audio.tsx';
import { SidePanel } from './side-panel.tsx';
import { useRoomState, useSelf } from './use-room-state.ts';
import './call.css';

const HostTools = lazy(async () => ({
  default: (await import('../host/host-tools.tsx')).HostTools,
}));
const WaitingRoom = lazy(async () => ({
  default: (await import('../host/waiting-room.tsx')).WaitingRoom,
}));

interface CallProps {
  /** It may still be joining, and may be replaced by another. */
  room: Room;
  voice: Voice;
  /** Default: the room's name. */
  title?: string;
  /** Default: leaves the room. */
  onLeave?: () => void;
  /** A second room that is heard and not shown. */
  alsoHear?: Room;
  /** At the end of the header. */
  header?: ReactNode;
  /** Under the call's own notices. */
  banner?: ReactNode;
  /** The page's main content. With it, the tiles shrink to a strip. */
  stage?: ReactNode;
  /** After Conversation and People. */
  tabs?: readonly Tab<string>[];
  /** More buttons for the control bar. */
  controls?: ReactNode;
  /** Whether a host gets their tools. Default: true. */
  hostTools?: boolean;
}

/** The whole page of a call. Each part follows only the state that it shows. */
export function Call({
  room,
  voice,
  title,
  onLeave = () => void room.leave(),
  alsoHear,
  header,
  banner,
  stage,
  tabs = [],
  controls,
  hostTools = true,
}: CallProps): ReactNode {
  const audio = useRoomState(room, (state) => state.audio.status);
  const someoneWaits = useRoomState(room, (state) => state.waiting.length > 0);
  const self = useSelf(room);
  const hosts = hostTools && self?.role === 'host' && !self.observer;
  const speaks = !self || (self.floor === 'speaker' && !self.observer);
  useTalkKeys(voice, speaks);
  useMutedHint(voice, speaks);

  return (
    <div className="call" data-audio={audio} data-staged={Boolean(stage)}>
      <CallHeader room={room} title={title}>
        {header}
        <Deferred>{hosts && <HostTools room={room} />}</Deferred>
      </CallHeader>
      <main>
        <div className="call-banners">
          <RemoteAudio rooms={[room, alsoHear]} />
          <Banners room={room} voice={speaks ? voice : undefined} />
          <Deferred>{hosts && someoneWaits && <WaitingRoom room={room} />}</Deferred>
          {banner}
        </div>
        <div className="call-stage">
          <Tiles room={room} strip={Boolean(stage)} />
          <Audience room={room} />
          {stage}
          <AgentNotes room={room} />
        </div>
        <SidePanel room={room} hostTools={hostTools} extraTabs={tabs} />
        <div className="call-controls">
          <Reactions room={room} />
          <Controls room={room} voice={voice} onLeave={onLeave}>
            {controls}
          </Controls>
        </div>
      </main>
      <FloorPrompt room={room} voice={voice} />
    </div>
  );
}
