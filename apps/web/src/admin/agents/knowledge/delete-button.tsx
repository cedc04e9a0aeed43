import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { ConfirmDialog } from '../../../design/confirm-dialog.tsx';
import { useCommand } from '../../api.ts';

interface DeleteButtonProps {
  noun: 'topic' | 'document';
  /** Of the list that it is in. */
  path: string;
  record: { id: string; name: string; revision: number };
}

export function DeleteButton({ noun, path, record }: DeleteButtonProps): ReactNode {
  const command = useCommand();
  const [asking, setAsking] = useState(false);
  const { id, name, revision } = record;
  return (
    <>
      <Button
        tone="quiet"
        size="small"
        icon={Trash2}
        iconOnly="always"
        onClick={() => setAsking(true)}
      >
        {`Delete ${name}`}
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Delete this ${noun}?`}
          confirmLabel="Delete"
          onConfirm={() => command('DELETE', `${path}/${id}?revision=${revision}`)}
          onClose={() => setAsking(false)}
        >
          <strong>
            <bdi>{name}</bdi>
          </strong>{' '}
          leaves the draft. Published versions keep it.
        </ConfirmDialog>
      )}
    </>
  );
}
