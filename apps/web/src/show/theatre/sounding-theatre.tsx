import { useState, type ReactNode } from 'react';
import { Controls } from '../../attendee/call/controls.tsx';
import { QualityIndicator } from '../../attendee/call/quality.tsx';
import { RemoteAudio } from '../../attendee/call/remote-audio.tsx';
import { useMutedHint } from '../../attendee/voice/use-muted-hint.ts';
import { useTalkKeys } from '../../attendee/voice/use-talk-keys.ts';
import type { Voice } from '../../attendee/voice/use-voice.ts';
import { Theatre, type TheatreProps } from './theatre.tsx';

interface SoundingTheatreProps extends Omit<TheatreProps, 'room' | 'controls'> {
  voice: Voice;
}

/** The theatre on the device that has the microphone and the loudspeakers. */
export function SoundingTheatre({
  joined,
  voice,
  header,
  banners,
  ...rest
}: SoundingTheatreProps): ReactNode {
  // For a moment in a move there is no room. The last stays on screen, so that nothing jumps.
  const [room, setRoom] = useState(joined.room);
  if (joined.room && joined.room !== room) setRoom(joined.room);
  useTalkKeys(voice);
  useMutedHint(voice);
  return (
    <Theatre
      joined={joined}
      room={room}
      voice={voice}
      header={
        <>
          {room && <QualityIndicator room={room} />}
          {header}
        </>
      }
      banners={
        <>
          <RemoteAudio rooms={[joined.room, joined.broadcast]} />
          {banners}
        </>
      }
      controls={
        room && <Controls room={room} voice={voice} onLeave={() => void joined.session.leave()} />
      }
      {...rest}
    />
  );
}
