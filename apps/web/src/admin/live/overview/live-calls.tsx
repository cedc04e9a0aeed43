import { gradeOf, type DashboardCall } from '@tutti/protocol';
import { AudioLines } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Link } from 'wouter';
import { VoiceBars } from '../../../design/avatar.tsx';
import { Badge, Empty } from '../../../design/feedback.tsx';
import { formatClock } from '../../../design/time.ts';
import { Panel } from '../../layout/page.tsx';
import { RecordRow } from '../../layout/record-list.tsx';
import { count } from '../../layout/wording.ts';
import { ListenButton } from '../../listening/listen-button.tsx';
import { isGuest, useDashboard } from '../feed-context.ts';

const CallRow = memo(function CallRow({ call }: { call: DashboardCall }): ReactNode {
  const { id, room, people, speakingIds, waiting, missing } = call;
  const talking = people.filter((person) => speakingIds.includes(person.id));
  const troubled = people.filter(
    ({ connected, quality }) => !connected || (quality && gradeOf(quality) === 'poor'),
  );
  const detail = [
    count(people.filter(isGuest).length, 'person', 'people'),
    ...room.agents.map(({ name }) => name),
    `since ${formatClock(room.startedAtMs)}`,
  ];
  return (
    <RecordRow
      title={
        <>
          <Link href={`/live/${id}`} dir="auto">
            {room.name}
          </Link>
          {room.policy.locked && <Badge>Locked</Badge>}
          {waiting.length > 0 && <Badge tone="agent">{waiting.length} waiting</Badge>}
          {missing.length > 0 && <Badge>{missing.length} missing</Badge>}
          {troubled.length > 0 && (
            <Badge tone="danger">{count(troubled.length, 'poor connection')}</Badge>
          )}
        </>
      }
      detail={detail.join(' · ')}
    >
      <p className="now-talking" data-speaking={talking.length > 0}>
        <VoiceBars />
        <span className="truncate">
          {talking.length > 0 ? `${talking.map(({ name }) => name).join(', ')} talking` : 'Quiet'}
        </span>
      </p>
      <ListenButton callId={id} name={room.name} />
    </RecordRow>
  );
});

export function LiveCalls(): ReactNode {
  const calls = useDashboard((dashboard) => dashboard.calls) ?? [];
  return (
    <Panel title="Calls under way">
      <div className="records card">
        {calls.length === 0 ? (
          <Empty icon={AudioLines} title="Nobody is in a call">
            Calls appear here as people join. Invite someone to a <Link href="/rooms">room</Link>.
          </Empty>
        ) : (
          <ul>
            {calls.map((call) => (
              <CallRow key={call.id} call={call} />
            ))}
          </ul>
        )}
      </div>
    </Panel>
  );
}
