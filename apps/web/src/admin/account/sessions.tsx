import { useInfiniteQuery } from '@tanstack/react-query';
import { sessionRecord } from '@tutti/protocol';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { ConfirmDialog } from '../../design/confirm-dialog.tsx';
import { Badge } from '../../design/feedback.tsx';
import { formatDateTime } from '../../design/time.ts';
import { toastError } from '../../design/toast.tsx';
import { listQuery, useCommand } from '../api.ts';
import { describeBrowser, DeviceIcon } from '../layout/browser.tsx';
import { Panel } from '../layout/page.tsx';
import { RecordList, RecordRow } from '../layout/record-list.tsx';

const PATH = '/v1/admin/sessions';

export function Sessions(): ReactNode {
  const command = useCommand();
  const sessions = useInfiniteQuery(listQuery(PATH, sessionRecord));
  const [asking, setAsking] = useState(false);
  return (
    <Panel
      title="Sessions"
      actions={
        sessions.data?.some(({ current }) => !current) && (
          <Button size="small" onClick={() => setAsking(true)}>
            Revoke all others
          </Button>
        )
      }
    >
      <RecordList noun="sessions" query={sessions} empty={null}>
        {(session) => {
          const who = session.admin?.name ?? 'Signed in with a link';
          return (
            <RecordRow
              key={session.id}
              lead={<DeviceIcon device={session.device} />}
              title={<bdi>{who}</bdi>}
              detail={`${describeBrowser(session)} · last active ${formatDateTime(session.lastSeenAt)}`}
            >
              {session.current ? (
                <Badge tone="good">This browser</Badge>
              ) : (
                <Button
                  size="small"
                  aria-label={`Revoke: ${who}, ${describeBrowser(session)}`}
                  onClick={() => void command('DELETE', `${PATH}/${session.id}`).catch(toastError)}
                >
                  Revoke
                </Button>
              )}
            </RecordRow>
          );
        }}
      </RecordList>
      {asking && (
        <ConfirmDialog
          title="Revoke all other sessions?"
          confirmLabel="Revoke them"
          onConfirm={() => command('DELETE', PATH)}
          onClose={() => setAsking(false)}
        >
          Every admin is signed out at once, everywhere but in this browser.
        </ConfirmDialog>
      )}
    </Panel>
  );
}
