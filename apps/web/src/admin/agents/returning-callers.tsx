import { useQuery } from '@tanstack/react-query';
import { callerSummary } from '@tutti/protocol';
import { UserRoundCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Facts } from '../../design/facts.tsx';
import { Empty, Loading } from '../../design/feedback.tsx';
import { recordQuery } from '../api.ts';
import { Panel } from '../layout/page.tsx';
import { QueryError } from '../layout/record-list.tsx';
import { formatShare } from '../layout/wording.ts';

export function ReturningCallers(): ReactNode {
  const query = useQuery(recordQuery('/v1/callers/summary', callerSummary));
  const { data } = query;
  return (
    <Panel title="Returning callers">
      <div className="card padded">
        <QueryError query={query} />
        {query.isPending && <Loading>Counting callers…</Loading>}
        {data?.callers === 0 && (
          <Empty icon={UserRoundCheck} title="No known callers">
            A caller is counted when their invite has an identity.
          </Empty>
        )}
        {data && data.callers > 0 && (
          <Facts
            facts={[
              [`Known callers in the last ${data.days} days`, data.callers.toLocaleString()],
              [
                'Had called before',
                `${data.returning.toLocaleString()} (${formatShare(data.returning / data.callers)})`,
              ],
            ]}
          />
        )}
      </div>
    </Panel>
  );
}
