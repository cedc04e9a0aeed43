import { Mic, MicOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '../../browser/store.ts';
import { Button } from '../../design/button.tsx';
import { useHold } from './use-hold.ts';
import { pushToTalk, toggleMute, type Voice } from './use-voice.ts';
import './mute-button.css';

interface MuteButtonProps {
  voice: Voice;
  /** Gives up its label on a phone, to make room for other buttons. */
  crowded?: boolean;
}

export function MuteButton({ voice, crowded }: MuteButtonProps): ReactNode {
  const { muted, track } = voice;
  const iconOnly = crowded ? 'narrow' : undefined;
  const { press, release } = useHold(voice);

  if (useStore(pushToTalk) === 'on' && track) {
    return (
      <Button
        data-voice="hold"
        tone={muted ? 'plain' : 'primary'}
        icon={muted ? MicOff : Mic}
        iconOnly={iconOnly}
        aria-pressed={!muted}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          press();
        }}
        onLostPointerCapture={release}
        onContextMenu={(event) => event.preventDefault()}
        onClick={(event) => {
          // Enter, a switch or voice control cannot hold a button, so for them it toggles.
          if (event.detail === 0) voice.setMuted(!muted);
        }}
      >
        Hold to talk
      </Button>
    );
  }
  return (
    <Button
      data-voice="toggle"
      tone={muted ? 'warning' : 'plain'}
      icon={muted ? MicOff : Mic}
      iconOnly={iconOnly}
      onClick={() => void toggleMute(voice)}
    >
      {muted ? 'Unmute' : 'Mute'}
    </Button>
  );
}
