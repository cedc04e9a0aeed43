import type { CastPerson, ShowRecord } from '@tutti/protocol';
import { Drama } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Badge, Empty } from '../../../design/feedback.tsx';
import { Panel } from '../../layout/page.tsx';
import { ListenInRoom } from '../../listening/listen-button.tsx';
import { usePersonTasks } from '../people/person-actions.tsx';
import { GroupCard } from './group-card.tsx';
import { Member } from './member.tsx';
import { PlayerBadge } from './player.tsx';
import { Stepper } from './stepper.tsx';
import './console.css';

export function Console({ show }: { show: ShowRecord }): ReactNode {
  const tasks = usePersonTasks(show);
  const members = (belongs: (person: CastPerson) => boolean): ReactNode[] =>
    show.people
      .filter(belongs)
      .map((person) => <Member key={person.id} show={show} person={person} onTask={tasks.start} />);
  const places = [
    {
      name: 'Stage',
      roomId: show.stageRoomId,
      note: 'Hosts',
      people: members(({ role }) => role === 'host'),
    },
    {
      name: 'Backstage',
      roomId: show.backstageRoomId,
      note: 'Actors between visits, and those with no scene',
      people: members(({ role, sceneId }) => role === 'actor' && sceneId === null),
    },
  ];
  return (
    <>
      <Stepper show={show} />
      <Panel title="Groups">
        <div className="card-grid">
          {show.groups.map((group) => (
            <GroupCard key={group.id} show={show} group={group}>
              {members(({ groupId }) => groupId === group.id)}
            </GroupCard>
          ))}
        </div>
      </Panel>
      <Panel title="Scenes">
        {show.scenes.length === 0 && (
          <div className="card">
            <Empty icon={Drama} title="No scenes yet">
              Add some in the <Link href={`/shows/${show.id}/plan`}>plan</Link>.
            </Empty>
          </div>
        )}
        <div className="card-grid">
          {show.scenes.map((scene) => {
            const visitors = show.groups.find(({ id }) => id === scene.groupId);
            return (
              <article key={scene.id} className="card show-card" aria-label={scene.name}>
                <header>
                  <h3 dir="auto">{scene.name}</h3>
                  {visitors ? (
                    <Badge tone="good">Occupied</Badge>
                  ) : (
                    <Badge tone={scene.status === 'closed' ? 'danger' : 'neutral'}>
                      {scene.status === 'closed' ? 'Closed' : 'Open'}
                    </Badge>
                  )}
                </header>
                <p className="row soft">
                  <span>
                    <bdi>{scene.character.name}</bdi>
                    {visitors && `, with ${visitors.name}`}
                  </span>
                  <PlayerBadge show={show} scene={scene} />
                </p>
                <ul>{members(({ id }) => id === scene.actorId)}</ul>
              </article>
            );
          })}
        </div>
      </Panel>
      <Panel title="Behind the scenes">
        <div className="card-grid">
          {places.map(({ name, roomId, note, people }) => (
            <article key={name} className="card show-card" aria-label={name}>
              <header>
                <h3>{name}</h3>
                <ListenInRoom roomId={roomId} />
              </header>
              <p className="soft">{note}</p>
              <ul>{people}</ul>
            </article>
          ))}
        </div>
      </Panel>
      {tasks.dialog}
    </>
  );
}
