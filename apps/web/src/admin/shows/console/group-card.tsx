import type { ShowRecord } from '@tutti/protocol';
import { Backpack, Footprints, MapPin } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { SelectField } from '../../../design/fields.tsx';
import { formatClock } from '../../../design/time.ts';
import { request } from '../../api.ts';
import { FormDialog } from '../../layout/form.tsx';
import { ListenInRoom } from '../../listening/listen-button.tsx';
import { SHOWS_PATH } from '../phases.tsx';
import { PlayerBadge } from './player.tsx';

const NO_SCENE = '';

interface GroupProps {
  show: ShowRecord;
  group: ShowRecord['groups'][number];
}

export function GroupCard({
  show,
  group,
  children,
}: GroupProps & { children: ReactNode }): ReactNode {
  const [moving, setMoving] = useState(false);
  const scene = show.scenes.find(({ id }) => id === group.sceneId);
  const chooser = group.members.find(({ id }) => id === group.chooserId);
  const visit = group.history.at(-1);
  const nameIn = (list: { id: string; name: string }[], wanted: string): string =>
    list.find(({ id }) => id === wanted)?.name ?? wanted;
  const visited = group.history
    .filter(({ endedAtMs }) => endedAtMs !== null)
    .map(({ sceneId }) => nameIn(show.scenes, sceneId));
  const isFreePlay = show.phase === 'free_play';
  return (
    <article className="card show-card" aria-label={group.name} data-visiting={scene !== undefined}>
      <header>
        <h3 dir="auto">{group.name}</h3>
        <span className="soft">
          {group.members.filter(({ online }) => online).length} of {group.members.length} online
        </span>
      </header>
      {scene && visit ? (
        <p className="row soft">
          <span>
            <strong>At {scene.name}</strong> since {formatClock(visit.startedAtMs)}
          </span>
          <PlayerBadge show={show} scene={scene} />
        </p>
      ) : (
        <p className="soft">
          {isFreePlay && chooser ? `${chooser.name} is choosing a scene` : 'Not at a scene'}
        </p>
      )}
      <ul>{children}</ul>
      <footer>
        <p className="soft">
          <Backpack role="img" aria-label="Inventory" aria-hidden={false} />
          {group.inventory.map((id) => nameIn(show.items, id)).join(', ') || 'No items'}
        </p>
        {visited.length > 0 && (
          <p className="soft">
            <Footprints role="img" aria-label="Visited" aria-hidden={false} />
            {[...new Set(visited)].join(', ')}
          </p>
        )}
        <div className="row">
          {isFreePlay && (
            <Button
              size="small"
              icon={MapPin}
              aria-label={`Move group ${group.name}`}
              onClick={() => setMoving(true)}
            >
              Move group
            </Button>
          )}
          <ListenInRoom roomId={group.roomId} />
        </div>
      </footer>
      {moving && <MoveGroupDialog show={show} group={group} onClose={() => setMoving(false)} />}
    </article>
  );
}

function MoveGroupDialog({
  show,
  group,
  onClose,
}: GroupProps & { onClose: () => void }): ReactNode {
  const choices = [
    ...show.scenes
      .filter(({ status }) => status === 'open')
      .map(({ id, name }) => ({ value: id, label: name })),
    { value: NO_SCENE, label: 'No scene', hint: 'The group goes back to choosing.' },
  ];
  const [chosen, setChosen] = useState(choices[0]?.value ?? NO_SCENE);
  const path = `${SHOWS_PATH}/${show.id}/groups/${group.id}/move`;
  return (
    <FormDialog
      title={`Move ${group.name}`}
      submitLabel="Move"
      onSubmit={() => request('POST', path, { sceneId: chosen || null })}
      onClose={onClose}
    >
      <SelectField label="Scene" value={chosen} choices={choices} onChange={setChosen} />
    </FormDialog>
  );
}
