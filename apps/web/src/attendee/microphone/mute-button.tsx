import { Mic, MicOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import type { MicrophoneHandle } from './use-microphone.ts';

/** This person's microphone, and whether they let it be heard. */
export interface Voice {
  microphone: MicrophoneHandle;
  muted: boolean;
  onMute: (muted: boolean) => void;
}

interface MuteButtonProps {
  voice: Voice;
  /** Gives up its label on a phone, to make room for other buttons. */
  crowded?: boolean;
  onNoMicrophone?: () => void;
}

export function MuteButton({ voice, crowded, onNoMicrophone }: MuteButtonProps): ReactNode {
  const { microphone, muted, onMute } = voice;

  async function toggle(): Promise<void> {
    if (!muted) onMute(true);
    else if (microphone.state.status === 'live' || (await microphone.request())) onMute(false);
    else onNoMicrophone?.();
  }

  return (
    <Button
      tone={muted ? 'warning' : 'plain'}
      icon={muted ? MicOff : Mic}
      iconOnly={crowded ? 'narrow' : undefined}
      onClick={() => void toggle()}
    >
      {muted ? 'Unmute' : 'Mute'}
    </Button>
  );
}
