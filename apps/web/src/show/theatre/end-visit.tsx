import type { ShowSession } from '@tutti/client/show';
import { LogOut } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { ConfirmDialog } from '../../design/confirm-dialog.tsx';

interface EndVisitProps {
  session: ShowSession;
  label: string;
  /** What will happen. */
  children: ReactNode;
}

/** It asks first, since another group may take the scene at once. */
export function EndVisit({ session, label, children }: EndVisitProps): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button size="small" icon={LogOut} onClick={() => setAsking(true)}>
        {label}
      </Button>
      {asking && (
        <ConfirmDialog
          title={`${label}?`}
          confirmLabel={label}
          tone="primary"
          onConfirm={() => session.endVisit()}
          onClose={() => setAsking(false)}
        >
          {children}
        </ConfirmDialog>
      )}
    </>
  );
}
