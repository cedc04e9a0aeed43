import { PhoneOff } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { ConfirmDialog } from '../../design/confirm-dialog.tsx';
import { useCommand } from '../api.ts';
import { CALLS_PATH } from './call-status.tsx';

export function EndCall({ callId, roomName }: { callId: string; roomName: string }): ReactNode {
  const command = useCommand();
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button tone="warning" size="small" icon={PhoneOff} onClick={() => setAsking(true)}>
        End call
      </Button>
      {asking && (
        <ConfirmDialog
          title="End this call?"
          confirmLabel="End for everyone"
          onConfirm={() => command('POST', `${CALLS_PATH}/${callId}/end`, {})}
          onClose={() => setAsking(false)}
        >
          Everyone in{' '}
          <strong>
            <bdi>{roomName}</bdi>
          </strong>{' '}
          will be disconnected. The transcript is kept.
        </ConfirmDialog>
      )}
    </>
  );
}
