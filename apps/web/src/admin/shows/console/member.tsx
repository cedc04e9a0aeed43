import type { CastPerson, ShowRecord } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Avatar } from '../../../design/avatar.tsx';
import { Badge } from '../../../design/feedback.tsx';
import { useWhereabouts } from '../../live/feed-context.ts';
import { ConnectionMark, VoiceMark } from '../../live/marks.tsx';
import { CueButton, PersonMenu, type PersonTask } from '../people/person-actions.tsx';

interface MemberProps {
  show: ShowRecord;
  person: CastPerson;
  onTask: (task: PersonTask) => void;
}

export function Member({ show, person, onTask }: MemberProps): ReactNode {
  const participant = useWhereabouts(person.id, (found) => found.person);
  const talking = useWhereabouts(person.id, ({ call }) => call.speakingIds.includes(person.id));
  return (
    <li className="show-member" data-online={person.online}>
      <Avatar name={person.name} />
      <bdi className="truncate">{person.name}</bdi>
      {participant && <VoiceMark person={participant} talking={talking ?? false} />}
      {participant && <ConnectionMark person={participant} />}
      {person.online && <span className="visually-hidden">Online</span>}
      {!person.online && show.phase !== 'ended' && <Badge>Missing</Badge>}
      {person.role !== 'attendee' && <CueButton person={person} onTask={onTask} />}
      <PersonMenu show={show} person={person} onTask={onTask} />
    </li>
  );
}
