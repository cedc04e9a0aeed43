import { useQuery } from '@tanstack/react-query';
import { openingStatus, weekday, type OpeningHours } from '@tutti/protocol';
import { DoorClosed, DoorOpen, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { Badge, Callout } from '../../../design/feedback.tsx';
import { formatDateTime } from '../../../design/time.ts';
import { recordQuery } from '../../api.ts';
import { QueryError } from '../../layout/record-list.tsx';
import { agentPath } from '../queries.ts';
import {
  Entries,
  Group,
  Line,
  Optional,
  ProblemNote,
  RemoveButton,
  type TabProps,
} from './controls.tsx';

type Slot = OpeningHours['slots'][number];

const DAYS: Record<Slot['day'], string> = {
  mon: 'Monday',
  tue: 'Tuesday',
  wed: 'Wednesday',
  thu: 'Thursday',
  fri: 'Friday',
  sat: 'Saturday',
  sun: 'Sunday',
};
const OFFICE_DAY = { from: '09:00', to: '17:00' };
const OFFICE_WEEK: OpeningHours = {
  slots: weekday.options.slice(0, 5).map((day) => ({ day, ...OFFICE_DAY })),
  holidays: [],
};
const MOST_HOLIDAYS = 500;

export function HoursTab({ agentId, draft: { hours, timeZone }, onChange }: TabProps): ReactNode {
  return (
    <>
      <OpenNow agentId={agentId} />
      <Group
        title="Weekly hours"
        lead={`In the agent’s time zone, ${timeZone}. Outside them, a caller is told when it next opens.`}
      >
        <Optional
          value={hours}
          initial={OFFICE_WEEK}
          onChange={(value) => onChange({ hours: value })}
        >
          Take calls only at certain hours
        </Optional>
        {hours && (
          <div>
            {weekday.options.map((day) => (
              <Day
                key={day}
                day={day}
                slots={hours.slots}
                onChange={(slots) => onChange({ hours: { ...hours, slots } })}
              />
            ))}
          </div>
        )}
        <ProblemNote path="hours.slots" />
      </Group>
      {hours && (
        <Group title="Holidays" lead="No slot begins on these dates.">
          <Entries
            items={hours.holidays}
            most={MOST_HOLIDAYS}
            addLabel="Add a holiday"
            create={() => ''}
            onChange={(holidays) => onChange({ hours: { ...hours, holidays } })}
          >
            {({ item, index, replace, remove }) => (
              <div className="slot">
                <Line
                  path={`hours.holidays.${index}`}
                  label={`Holiday ${index + 1}`}
                  type="date"
                  max="9999-12-31"
                  value={item}
                  onChange={replace}
                />
                <RemoveButton label={`Remove holiday ${index + 1}`} onClick={remove} />
              </div>
            )}
          </Entries>
        </Group>
      )}
    </>
  );
}

function OpenNow({ agentId }: { agentId: string }): ReactNode {
  const status = useQuery(recordQuery(agentPath(agentId, 'hours'), openingStatus));
  if (!status.data) return <QueryError query={status} />;
  const { open, nextOpeningAt } = status.data;
  return (
    <Callout tone={open ? 'good' : 'agent'} icon={open ? DoorOpen : DoorClosed}>
      <strong>The published version is {open ? 'open' : 'closed'} now.</strong>{' '}
      {nextOpeningAt && `It opens on ${formatDateTime(nextOpeningAt)}, your time.`}
    </Callout>
  );
}

interface DayProps {
  day: Slot['day'];
  slots: Slot[];
  onChange: (slots: Slot[]) => void;
}

function Day({ day, slots, onChange }: DayProps): ReactNode {
  const name = DAYS[day];
  const own = [...slots.entries()].filter(([, slot]) => slot.day === day);
  // Most weeks repeat themselves, so a day's first slot starts as a copy of the latest one.
  const added = own.length === 0 ? (slots.at(-1) ?? OFFICE_DAY) : { from: '18:00', to: '20:00' };
  return (
    <div className="day" role="group" aria-label={name}>
      <strong>{name}</strong>
      <div className="day-slots">
        {own.length === 0 && <span className="soft">Closed</span>}
        {own.map(([index, slot]) => (
          <div key={index} className="slot">
            <Line
              path={`hours.slots.${index}.from`}
              label={`${name} from`}
              type="time"
              value={slot.from}
              onChange={(from) => onChange(slots.with(index, { ...slot, from }))}
            />
            <span aria-hidden>–</span>
            <Line
              path={`hours.slots.${index}.to`}
              label={`${name} to`}
              type="time"
              value={slot.to}
              onChange={(to) => onChange(slots.with(index, { ...slot, to }))}
            />
            <RemoveButton
              label={`Remove ${name} from ${slot.from}`}
              onClick={() => onChange(slots.toSpliced(index, 1))}
            />
            {slot.to !== '' && slot.to <= slot.from && (
              <Badge tone="agent">Ends the next day</Badge>
            )}
          </div>
        ))}
      </div>
      <Button
        tone="quiet"
        size="small"
        icon={Plus}
        iconOnly="always"
        onClick={() => onChange([...slots, { ...added, day }])}
      >
        {`Add hours on ${name}`}
      </Button>
    </div>
  );
}
