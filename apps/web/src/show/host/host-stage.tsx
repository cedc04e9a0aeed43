import type { ShowView } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Badge } from '../../design/feedback.tsx';
import { History } from '../group/history.tsx';
import { itemsOf, sceneOf } from '../group/names.ts';
import { usePerformance, type Joined, type Performance } from '../theatre/performance.ts';
import { Proscenium } from '../theatre/proscenium.tsx';
import { StartTime } from '../theatre/start-time.tsx';
import './host-stage.css';

function airStatus({ view, call, muted }: Performance): { title: string; detail: string } {
  if (view.phase !== 'intro' && view.phase !== 'finale')
    return {
      title: 'You are off air',
      detail: `Only other hosts hear you. You go live in the ${view.phase === 'lobby' ? 'intro' : 'finale'}.`,
    };
  if (call?.audio.status !== 'connected')
    return { title: 'You are not heard yet', detail: 'Your audio is connecting to the stage.' };
  if (muted) return { title: 'You are muted', detail: 'Unmute, and every group hears you.' };
  return {
    title: 'You are live to all groups',
    detail: 'They hear you, and see what you type. You do not hear them.',
  };
}

export function HostStage({ joined }: { joined: Joined }): ReactNode {
  const performance = usePerformance(joined);
  const { view, call } = performance;
  const onAir = view.phase === 'intro' || view.phase === 'finale';
  const { title, detail } = airStatus(performance);
  const offAir = view.phase === 'lobby' ? <StartTime startsAt={view.startsAt} /> : 'Free play';
  return (
    <>
      <Proscenium
        curtain={onAir ? 'open' : 'closed'}
        eyebrow={onAir ? 'On air' : offAir}
        title={title}
        speaking={onAir && call?.speakingIds.includes(view.self.id)}
      >
        <p role="status">{detail}</p>
      </Proscenium>
      <Groups view={view} />
    </>
  );
}

/** What each group has done and holds, for a host to bring into the finale. */
function Groups({ view }: { view: ShowView }): ReactNode {
  return (
    <ul className="host-groups" aria-label="Groups">
      {view.groups.map((group) => {
        const scene = sceneOf(view, group.sceneId);
        const items = itemsOf(view, group.inventory);
        const present = group.members.filter(({ online }) => online).length;
        return (
          <li key={group.id} className="card">
            <div>
              <h3 dir="auto">{group.name}</h3>
              <p className="soft">
                {present} of {group.members.length} here
                {scene && (
                  <>
                    {' '}
                    · in <bdi>{scene.name}</bdi>
                  </>
                )}
              </p>
            </div>
            <p className="row">
              <span className="soft">{items.length > 0 ? 'Holds' : 'Holds nothing'}</span>
              {items.map(({ id, name }) => (
                <Badge key={id} tone="good">
                  <bdi>{name}</bdi>
                </Badge>
              ))}
            </p>
            {group.history.length > 0 && <History view={view} group={group} />}
          </li>
        );
      })}
    </ul>
  );
}
