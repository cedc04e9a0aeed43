import { BellRing } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Callout } from '../../../design/feedback.tsx';
import { useDashboard } from '../feed-context.ts';
import { HandoffActions } from './handoff-actions.tsx';

/** For every page: whoever has waited longest for a person, until someone takes them. */
export function HandoffAlerts(): ReactNode {
  const handoffs = useDashboard((dashboard) => dashboard.handoffs) ?? [];
  const [first, ...others] = handoffs.filter(({ takenBy, callEnded }) => !takenBy && !callEnded);
  if (!first) return null;
  return (
    <div key={first.id} className="handoff-alert">
      <Callout
        tone="agent"
        icon={BellRing}
        role="alert"
        action={<HandoffActions handoff={first} />}
      >
        <strong>
          A person is needed in <bdi>{first.roomName}</bdi>.
        </strong>{' '}
        <bdi>{first.reason}</bdi>{' '}
        {others.length > 0 && <Link href="/live">{others.length} more waiting</Link>}
        <span className="handoff-summary" dir="auto">
          {first.summary}
        </span>
      </Callout>
    </div>
  );
}
