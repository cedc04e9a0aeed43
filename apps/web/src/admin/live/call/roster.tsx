import type { DashboardCall, DashboardPerson } from '@tutti/protocol';
import { SearchX } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { Avatar } from '../../../design/avatar.tsx';
import { Empty } from '../../../design/feedback.tsx';
import { SelectField, TextField, type Choice } from '../../../design/fields.tsx';
import { Panel } from '../../layout/page.tsx';
import { formatMs, formatShare, ROLE_LABELS } from '../../layout/wording.ts';
import { ConnectionMark, VoiceMark } from '../marks.tsx';
import { OrderDialog, OrderMenu, type Order } from './orders.tsx';
import { PeopleRows } from './people-rows.tsx';
import { arrange, type Sorting } from './sorting.ts';

const MOST_ROWS = 9;

const SORTINGS: Choice<Sorting>[] = [
  { value: 'joined', label: 'First to join' },
  { value: 'connection', label: 'Worst connection' },
  { value: 'hand', label: 'Raised hands' },
];

function standingOf(person: DashboardPerson): string {
  if (person.observer) return 'Admin, listening in';
  return [
    ROLE_LABELS[person.role],
    person.floor === 'listener' && 'listener',
    person.floor === 'invited' && 'invited to speak',
    person.handRaisedAtMs !== null && 'hand raised',
    !person.connected && 'reconnecting',
  ]
    .filter(Boolean)
    .join(' · ');
}

export function Roster({ call }: { call: DashboardCall }): ReactNode {
  const [search, setSearch] = useState('');
  const [sorting, setSorting] = useState<Sorting>('joined');
  const [order, setOrder] = useState<Order>();
  const { people, speakingIds } = call;
  const shown = useMemo(() => arrange(people, search, sorting), [people, search, sorting]);
  const talking = people.filter(({ id }) => speakingIds.includes(id));
  return (
    <Panel title="People">
      <div className="card roster">
        <div className="roster-tools inline-field">
          <TextField
            label="Search"
            type="search"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
          <SelectField label="Sort by" value={sorting} choices={SORTINGS} onChange={setSorting} />
          <p className="soft truncate">
            {talking.length > 0 && `Talking: ${talking.map(({ name }) => name).join(', ')}`}
          </p>
        </div>
        <div className="person-row roster-heading" aria-hidden>
          <span className="who">Person</span>
          <span className="figure">Loss</span>
          <span className="figure">Jitter</span>
          <span className="figure">Round trip</span>
        </div>
        {shown.length === 0 && (
          <Empty icon={SearchX} title={search ? 'Nobody matches' : 'Nobody has joined'}>
            People appear here as they join.
          </Empty>
        )}
        <PeopleRows label="People" people={shown} mostRows={MOST_ROWS}>
          {(person) => (
            <div className="person-row">
              <Avatar name={person.name} isAgent={person.role === 'agent'} />
              <div className="who">
                <bdi className="truncate">{person.name}</bdi>
                <span className="soft truncate">{standingOf(person)}</span>
              </div>
              <VoiceMark person={person} talking={speakingIds.includes(person.id)} />
              <ConnectionMark person={person} />
              <Figures person={person} />
              <div className="orders">
                {person.role !== 'agent' && (
                  <OrderMenu call={call} person={person} onOrder={setOrder} />
                )}
              </div>
            </div>
          )}
        </PeopleRows>
      </div>
      {order && <OrderDialog call={call} order={order} onClose={() => setOrder(undefined)} />}
    </Panel>
  );
}

/** Hidden from screen readers, since the connection mark's label has the same figures. */
function Figures({ person: { quality } }: { person: DashboardPerson }): ReactNode {
  return (
    <span className="person-figures" aria-hidden>
      <span className="figure">{quality ? formatShare(quality.loss) : '–'}</span>
      <span className="figure">{quality ? formatMs(quality.jitterMs) : '–'}</span>
      <span className="figure">{quality ? formatMs(quality.roundTripMs) : '–'}</span>
    </span>
  );
}
