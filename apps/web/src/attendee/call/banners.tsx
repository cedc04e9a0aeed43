import type { RoomState } from '@tutti/client';
import { MicOff, RefreshCw, VolumeOff, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Callout } from '../../design/feedback.tsx';
import { PROBLEMS } from '../microphone/microphone-check.tsx';
import type { MicrophoneProblem, MicrophoneState } from '../microphone/microphone.ts';

interface BannersProps {
  state: RoomState;
  microphone: MicrophoneState;
}

/** What is wrong right now, most serious first. One at a time, since a phone has no room for more. */
export function Banners({ state: { connection, audio }, microphone }: BannersProps): ReactNode {
  if (connection.status === 'reconnecting') {
    return (
      <Callout tone="agent" icon={RefreshCw} role="alert">
        <strong>Reconnecting…</strong>{' '}
        {audio.status === 'connected'
          ? 'Chat and captions will catch up. Others may still hear you.'
          : 'You will be back as soon as the server can be reached.'}
      </Callout>
    );
  }
  if (audio.status === 'unreachable') {
    return (
      <Callout tone="danger" icon={VolumeOff} role="alert">
        <strong>No audio.</strong> {audio.message}
      </Callout>
    );
  }
  if (audio.status === 'reconnecting') {
    return (
      <Callout tone="agent" icon={RefreshCw} role="alert">
        <strong>Reconnecting audio…</strong> Chat still works.
      </Callout>
    );
  }
  return microphone.status === 'unavailable' && <NoMicrophone problem={microphone.problem} />;
}

/** Can be dismissed, since someone who came only to listen has nothing to fix. */
function NoMicrophone({ problem }: { problem: MicrophoneProblem }): ReactNode {
  const [dismissed, setDismissed] = useState(false);
  if (dismissed) return null;
  const dismiss = (
    <Button tone="quiet" size="small" icon={X} iconOnly="always" onClick={() => setDismissed(true)}>
      Dismiss
    </Button>
  );
  return (
    <Callout icon={MicOff} role="status" action={dismiss}>
      <strong>You can listen and type.</strong> {PROBLEMS[problem]}
    </Callout>
  );
}
