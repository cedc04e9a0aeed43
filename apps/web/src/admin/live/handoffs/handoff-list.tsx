import type { Handoff } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Badge } from '../../../design/feedback.tsx';
import { formatDateTime } from '../../../design/time.ts';
import { Panel } from '../../layout/page.tsx';
import { useDashboard } from '../feed-context.ts';
import { HandoffActions } from './handoff-actions.tsx';

/** The hand-offs that nobody has closed, of all calls or of one. */
export function HandoffList({ callId }: { callId?: string }): ReactNode {
  const all = useDashboard((dashboard) => dashboard.handoffs) ?? [];
  const handoffs = all.filter((handoff) => callId === undefined || handoff.callId === callId);
  if (handoffs.length === 0) return null;
  return (
    <Panel title={`Hand-offs (${handoffs.length})`}>
      <ul className="handoffs card">
        {handoffs.map((handoff) => (
          <li key={handoff.id}>
            <div>
              <div className="row">
                <Link href={`/live/${handoff.callId}`} dir="auto">
                  {handoff.roomName}
                </Link>
                <Standing handoff={handoff} />
                <span className="soft">{formatDateTime(handoff.createdAt)}</span>
              </div>
              <p dir="auto">{handoff.reason}</p>
              <p className="handoff-summary soft" dir="auto">
                {handoff.summary}
              </p>
            </div>
            <HandoffActions handoff={handoff} />
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function Standing({ handoff: { takenBy, callEnded } }: { handoff: Handoff }): ReactNode {
  if (takenBy) {
    return (
      <Badge tone="good">
        Taken by <bdi>{takenBy}</bdi>
      </Badge>
    );
  }
  return callEnded ? <Badge tone="danger">Missed</Badge> : <Badge tone="agent">Waiting</Badge>;
}
