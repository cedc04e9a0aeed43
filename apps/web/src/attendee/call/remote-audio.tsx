import type { Room } from '@tutti/client';
import { Volume2 } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from '../../browser/store.ts';
import { report } from '../../browser/telemetry.ts';
import { Button } from '../../design/button.tsx';
import { messageOf } from '../../design/feedback.tsx';
import { toast } from '../../design/toast.tsx';
import { volumes } from '../people/volumes.ts';
import { playThrough, useSpeaker } from '../voice/speaker.ts';
import { useRoomState } from './use-room-state.ts';

/** One packet. A slot can change speaker between any two. */
const FOLLOW_SPEAKER_EVERY_MS = 20;

type Attach = (player: HTMLAudioElement) => () => void;

/** Plays rooms through audio elements, since echo cancellation does not see Web Audio. */
export function RemoteAudio({ rooms }: { rooms: readonly (Room | undefined)[] }): ReactNode {
  const players = useRef(new Set<HTMLAudioElement>());
  const [blocked, setBlocked] = useState(false);
  const { sinkId } = useSpeaker();

  const play = useCallback((player: HTMLAudioElement): void => {
    player.play().catch((error: unknown) => {
      // Any other rejection means that the track was replaced before it started.
      if (!(error instanceof DOMException && error.name === 'NotAllowedError')) return;
      setBlocked(true);
      report('audio', 'The browser blocked autoplay.');
    });
  }, []);

  function enable(): void {
    setBlocked(false);
    players.current.forEach(play);
  }

  const attach = useCallback<Attach>(
    (player) => {
      // A phone call or a media key pauses the element, and nothing else would start it again.
      const onPause = (): void => {
        if (!player.ended) setBlocked(true);
      };
      players.current.add(player);
      player.addEventListener('pause', onPause);
      play(player);
      return () => {
        player.removeEventListener('pause', onPause);
        players.current.delete(player);
      };
    },
    [play],
  );

  return (
    <>
      {rooms.map(
        (room, index) => room && <Slots key={index} room={room} sinkId={sinkId} attach={attach} />,
      )}
      {blocked && (
        <Button tone="primary" icon={Volume2} onClick={enable}>
          Tap to enable audio
        </Button>
      )}
    </>
  );
}

interface SlotsProps {
  room: Room;
  sinkId: string;
  attach: Attach;
}

function Slots(props: SlotsProps): ReactNode {
  const tracks = useRoomState(props.room, (state) => state.tracks);
  return tracks.map((track, slot) => (
    <Player key={track.id} track={track} slot={slot} {...props} />
  ));
}

interface PlayerProps extends SlotsProps {
  track: MediaStreamTrack;
  slot: number;
}

function Player({ room, track, slot, sinkId, attach }: PlayerProps): ReactNode {
  const element = useRef<HTMLAudioElement>(null);
  const turnedDown = useStore(volumes);

  useEffect(() => {
    const player = element.current;
    if (!player) return undefined;
    player.srcObject = new MediaStream([track]);
    const detach = attach(player);
    return () => {
      detach();
      player.srcObject = null;
    };
  }, [track, attach]);

  useEffect(() => {
    if (!element.current) return;
    playThrough(element.current, sinkId).catch((error: unknown) => {
      toast('That speaker could not be used. Choose another in Settings.', 'danger');
      report('audio', `The speaker could not be changed. ${messageOf(error)}`);
    });
  }, [sinkId]);

  useEffect(() => {
    const player = element.current;
    if (!player) return undefined;
    const follow = (): void => {
      const volume = turnedDown.get(room.speakerOn(slot)?.id ?? '') ?? 1;
      player.volume = volume;
      // iOS ignores the volume, but not this.
      player.muted = volume === 0;
    };
    follow();
    if (turnedDown.size === 0) return undefined;
    const timer = setInterval(follow, FOLLOW_SPEAKER_EVERY_MS);
    return () => clearInterval(timer);
  }, [room, slot, turnedDown]);

  return <audio ref={element} />;
}
