import { useCallback, useEffect, useRef } from 'react';
import { pushToTalk, type Voice } from './use-voice.ts';

interface Hold {
  press: () => void;
  release: () => void;
}

/** Unmutes for as long as something is held. */
export function useHold({ muted, track, setMuted }: Voice): Hold {
  const held = useRef(false);
  const release = useCallback(() => {
    if (held.current) setMuted(true);
    held.current = false;
  }, [setMuted]);

  // A page that loses the focus never hears the key come up.
  useEffect(() => {
    addEventListener('blur', release);
    document.addEventListener('visibilitychange', release);
    return () => {
      removeEventListener('blur', release);
      document.removeEventListener('visibilitychange', release);
      release();
    };
  }, [release]);

  function press(): void {
    // With an open microphone, a stray press must not end in a mute.
    if (!track || (!muted && pushToTalk.get() === 'off')) return;
    held.current = true;
    setMuted(false);
  }

  return { press, release };
}
