import { useEffect, useState, type ReactNode } from 'react';
import { useLocation, useRouter } from 'wouter';
import { Button } from '../../../design/button.tsx';
import { Dialog } from '../../../design/dialog.tsx';
import type { Editor } from './use-editor.ts';

/** Asks before a link leads away from unsaved edits. The browser asks before the tab is closed. */
export function LeaveWarning({ editor }: { editor: Editor }): ReactNode {
  const { base } = useRouter();
  const [, navigate] = useLocation();
  const [destination, setDestination] = useState<string>();
  const { isUnsaved } = editor;
  const home = `${base}/agents/${editor.base.agentId}/`;

  useEffect(() => {
    if (!isUnsaved) return undefined;
    function intercept(event: MouseEvent): void {
      const link = event.target instanceof Element ? event.target.closest('a') : null;
      if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
      const path = `${link.pathname}/`;
      if (!path.startsWith(`${base}/`) || path.startsWith(home)) return;
      event.preventDefault();
      event.stopPropagation();
      setDestination(`~${link.pathname}${link.search}`);
    }
    document.addEventListener('click', intercept, true);
    return () => document.removeEventListener('click', intercept, true);
  }, [isUnsaved, base, home]);

  if (destination === undefined) return null;
  const stay = (): void => setDestination(undefined);
  return (
    <Dialog title="Leave without saving?" onClose={stay}>
      <p>Your changes are not saved. They wait in this browser tab until you close or reload it.</p>
      <div className="row dialog-actions">
        <Button tone="quiet" onClick={stay}>
          Stay
        </Button>
        <Button onClick={() => navigate(destination)}>Leave</Button>
        <Button
          tone="primary"
          onClick={() => {
            stay();
            void editor.save().then((isSaved) => isSaved && navigate(destination));
          }}
        >
          Save and leave
        </Button>
      </div>
    </Dialog>
  );
}
