import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { formatDateTime } from '../../../design/time.ts';
import { Panel } from '../../layout/page.tsx';
import { RecordRow } from '../../layout/record-list.tsx';
import { PlayerBadge } from '../../shows/console/player.tsx';
import { PhaseBadge } from '../../shows/phases.tsx';
import { useDashboard } from '../feed-context.ts';

export function LiveShows(): ReactNode {
  const shows = useDashboard((dashboard) => dashboard.shows) ?? [];
  if (shows.length === 0) return null;
  return (
    <Panel title="Shows">
      <ul className="records card">
        {shows.map((show) => {
          const online = show.people.filter((person) => person.online).length;
          const visits = show.scenes.filter(({ groupId }) => groupId !== null);
          return (
            <RecordRow
              key={show.id}
              title={
                <>
                  <Link href={`/shows/${show.id}`} dir="auto">
                    {show.name}
                  </Link>
                  <PhaseBadge phase={show.phase} />
                </>
              }
              detail={`${formatDateTime(show.startsAt)} · ${online} online · ${show.people.length - online} missing`}
            >
              {visits.length > 0 && (
                <ul className="live-visits" aria-label="Visits">
                  {visits.map((scene) => (
                    <li key={scene.id} className="row">
                      <span>
                        <strong>{show.groups.find(({ id }) => id === scene.groupId)?.name}</strong>{' '}
                        at {scene.name}
                      </span>
                      <PlayerBadge show={show} scene={scene} />
                    </li>
                  ))}
                </ul>
              )}
            </RecordRow>
          );
        })}
      </ul>
    </Panel>
  );
}
