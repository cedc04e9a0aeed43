import { useInfiniteQuery } from '@tanstack/react-query';
import { LIMITS, memoryRecord, type EraseMemory } from '@tutti/protocol';
import { Brain, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { ConfirmDialog } from '../../../design/confirm-dialog.tsx';
import { Empty } from '../../../design/feedback.tsx';
import { TextField } from '../../../design/fields.tsx';
import { formatDateTime } from '../../../design/time.ts';
import { listQuery, useCommand } from '../../api.ts';
import { Panel } from '../../layout/page.tsx';
import { RecordList, RecordRow } from '../../layout/record-list.tsx';
import { agentPath } from '../queries.ts';
import { RemoveButton } from './controls.tsx';

export function StoredMemories({ agentId }: { agentId: string }): ReactNode {
  const command = useCommand();
  const path = agentPath(agentId, 'memories');
  const [typed, setTyped] = useState('');
  const [sought, setSought] = useState('');
  const [erasing, setErasing] = useState<EraseMemory>();
  const memories = useInfiniteQuery(
    listQuery(path, memoryRecord, sought ? { identity: sought } : {}),
  );
  return (
    <Panel
      title="Stored now"
      actions={
        <form
          className="row inline-field"
          role="search"
          onSubmit={(event) => {
            event.preventDefault();
            setSought(typed.trim());
          }}
        >
          <TextField
            label="Identity"
            type="search"
            value={typed}
            maxLength={LIMITS.nameChars}
            onChange={({ target }) => {
              setTyped(target.value);
              if (target.value === '') setSought('');
            }}
          />
          <Button type="submit" size="small" icon={Search} iconOnly="always">
            Find
          </Button>
        </form>
      }
    >
      <RecordList
        noun="memories"
        query={memories}
        empty={
          <Empty icon={Brain} title={sought ? 'Nothing for that identity' : 'Nothing is stored'}>
            {sought
              ? 'It must match exactly.'
              : 'What the agent learns appears here when a call ends.'}
          </Empty>
        }
      >
        {({ identity, entries }) => (
          <RecordRow key={identity} title={<bdi>{identity}</bdi>}>
            <Button
              tone="warning"
              size="small"
              aria-label={`Erase all of ${identity}`}
              onClick={() => setErasing({ identity })}
            >
              Erase all
            </Button>
            <ul className="remembered">
              {entries.map(({ key, value, expiresAt }) => (
                <li key={key}>
                  <div>
                    <code>{key}</code> <bdi>{value}</bdi>
                    <p className="soft">Until {formatDateTime(expiresAt)}</p>
                  </div>
                  <RemoveButton
                    label={`Erase ${key} of ${identity}`}
                    onClick={() => setErasing({ identity, key })}
                  />
                </li>
              ))}
            </ul>
          </RecordRow>
        )}
      </RecordList>
      {erasing && (
        <ConfirmDialog
          title="Erase this memory?"
          confirmLabel="Erase for good"
          onConfirm={() => command('DELETE', `${path}?${new URLSearchParams(erasing).toString()}`)}
          onClose={() => setErasing(undefined)}
        >
          This agent forgets {erasing.key ? <code>{erasing.key}</code> : 'everything'} about{' '}
          <strong>
            <bdi>{erasing.identity}</bdi>
          </strong>{' '}
          at once. Transcripts are kept.
        </ConfirmDialog>
      )}
    </Panel>
  );
}
