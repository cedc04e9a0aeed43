import type { ShowSession } from '@tutti/client/show';
import type { ShowView } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { History } from '../../show/group/history.tsx';
import { PropsTable } from './props-table.tsx';
import './visit-notes.css';

/** What the visiting group holds and where it has been. */
export function VisitNotes({ session, view }: { session: ShowSession; view: ShowView }): ReactNode {
  const { group } = view;
  return (
    <div className="visit-notes">
      <div className="card">
        <PropsTable session={session} view={view} />
      </div>
      {group && (
        <section className="card theatre-panel" aria-label="History">
          <h3>History</h3>
          <History view={view} group={group} />
        </section>
      )}
    </div>
  );
}
