import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { auditEntry, showSummary, type AuditEntry, type Dashboard } from '@tutti/protocol';
import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Avatar } from '../../design/avatar.tsx';
import { Badge, Empty } from '../../design/feedback.tsx';
import { formatDateTime } from '../../design/time.ts';
import { listQuery, wholeListQuery } from '../api.ts';
import { Page } from '../layout/page.tsx';
import { RecordList } from '../layout/record-list.tsx';
import { useDashboard } from '../live/feed-context.ts';
import { useAllRooms } from '../rooms/queries.ts';
import { SHOWS_PATH } from '../shows/phases.tsx';
import { deedOf } from './sentence.ts';
import './audit.css';

function namedIn({ calls, shows }: Dashboard): { id: string; name: string }[] {
  return [
    ...calls.flatMap(({ id, room, people }) => [{ id, name: room.name }, ...people]),
    ...shows.flatMap(({ people, groups, scenes }) => [...people, ...groups, ...scenes]),
  ];
}

function useNames(): Map<string, string> {
  const rooms = useAllRooms().data ?? [];
  const shows = useQuery(wholeListQuery(SHOWS_PATH, showSummary)).data ?? [];
  const live = useDashboard((dashboard) => dashboard);
  const named = [...rooms, ...shows, ...(live ? namedIn(live) : [])];
  return new Map(named.map(({ id, name }) => [id, name]));
}

export default function AuditSection(): ReactNode {
  const entries = useInfiniteQuery(listQuery('/v1/admin/audit', auditEntry));
  const names = useNames();
  return (
    <Page title="Audit log" summary="What admins and the API key have done, newest first.">
      <RecordList
        noun="entries"
        query={entries}
        empty={
          <Empty icon={ScrollText} title="Nothing has been done yet">
            Each change is recorded here, with who made it.
          </Empty>
        }
      >
        {(entry) => <Entry key={entry.id} entry={entry} deed={deedOf(entry, names)} />}
      </RecordList>
    </Page>
  );
}

function Entry({ entry, deed }: { entry: AuditEntry; deed: string }): ReactNode {
  const { actorName, action, details, createdAt } = entry;
  return (
    <li className="audit-entry">
      <details>
        <summary>
          <Avatar name={actorName} />
          <span>
            {details.status !== undefined && <Badge tone="danger">Refused</Badge>}{' '}
            <strong>
              <bdi>{actorName}</bdi>
            </strong>{' '}
            {deed}.
          </span>
          <time className="soft" dateTime={createdAt}>
            {formatDateTime(createdAt)}
          </time>
        </summary>
        <samp>
          {Object.entries({ action, at: createdAt, ...details })
            .map(([key, value]) => `${key}: ${value}`)
            .join('\n')}
        </samp>
      </details>
    </li>
  );
}
