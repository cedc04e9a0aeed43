import { takenHandoff, type Handoff } from '@tutti/protocol';
import { Headset } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { toastError } from '../../../design/toast.tsx';
import { request } from '../../api.ts';
import './handoffs.css';

async function takeAndJoin(id: string): Promise<void> {
  // A browser allows a new tab only in the click itself, which is before the link is known.
  const tab = open('', '_blank');
  try {
    const { invite } = takenHandoff.parse(await request('POST', `/v1/handoffs/${id}/take`, {}));
    if (tab) tab.opener = null;
    (tab ?? window).location.href = invite.url;
  } catch (error) {
    tab?.close();
    toastError(error);
  }
}

export function HandoffActions({ handoff }: { handoff: Handoff }): ReactNode {
  const { id, roomName, takenBy, callEnded } = handoff;
  return (
    <div className="row handoff-actions" role="group" aria-label={`Hand-off in ${roomName}`}>
      <Button
        size="small"
        tone="quiet"
        onClick={() => void request('POST', `/v1/handoffs/${id}/close`, {}).catch(toastError)}
      >
        Close
      </Button>
      {!callEnded && (
        <Button
          size="small"
          tone={takenBy ? 'plain' : 'primary'}
          icon={Headset}
          onClick={() => void takeAndJoin(id)}
        >
          {takenBy ? 'Join again' : 'Take and join'}
        </Button>
      )}
    </div>
  );
}
