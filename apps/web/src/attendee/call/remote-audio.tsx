import { Volume2 } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';

/** Plays the room through audio elements, since echo cancellation does not see Web Audio. */
export function RemoteAudio({ tracks }: { tracks: readonly MediaStreamTrack[] }): ReactNode {
  const players = useRef(new Set<HTMLAudioElement>());
  const [blocked, setBlocked] = useState(false);

  const play = useCallback((player: HTMLAudioElement): void => {
    player.play().catch((error: unknown) => {
      // Any other rejection means that the track was replaced before it started.
      if (error instanceof DOMException && error.name === 'NotAllowedError') setBlocked(true);
    });
  }, []);

  function enable(): void {
    setBlocked(false);
    players.current.forEach(play);
  }

  const attach = useCallback(
    (player: HTMLAudioElement): (() => void) => {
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
      {tracks.map((track) => (
        <Player key={track.id} track={track} attach={attach} />
      ))}
      {blocked && (
        <Button tone="primary" icon={Volume2} onClick={enable}>
          Tap to enable audio
        </Button>
      )}
    </>
  );
}

interface PlayerProps {
  track: MediaStreamTrack;
  attach: (player: HTMLAudioElement) => () => void;
}

function Player({ track, attach }: PlayerProps): ReactNode {
  const element = useRef<HTMLAudioElement>(null);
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
  return <audio ref={element} />;
}
