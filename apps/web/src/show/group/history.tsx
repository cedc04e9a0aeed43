import type { GroupView, ShowView } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { formatClock, formatDuration } from '../../design/time.ts';
import { itemsOf, listNames, sceneOf } from './names.ts';
import './group.css';

/** A group's visits, in the order in which it made them. */
export function History({ view, group }: { view: ShowView; group: GroupView }): ReactNode {
  return (
    <ol className="visit-list" aria-label={`History of ${group.name}`}>
      {group.history.map(({ sceneId, startedAtMs, endedAtMs, givenIds, takenIds }) => {
        const given = listNames(itemsOf(view, givenIds));
        const taken = listNames(itemsOf(view, takenIds));
        return (
          <li key={`${sceneId} ${startedAtMs}`} aria-current={endedAtMs === null}>
            <strong dir="auto">{sceneOf(view, sceneId)?.name ?? 'A scene that was cut'}</strong>
            <p className="soft">
              {formatClock(startedAtMs)} ·{' '}
              {endedAtMs === null ? 'now' : `stayed ${formatDuration(endedAtMs - startedAtMs)}`}
            </p>
            {given && (
              <p className="soft">
                Given: <bdi>{given}</bdi>
              </p>
            )}
            {taken && (
              <p className="soft">
                Taken: <bdi>{taken}</bdi>
              </p>
            )}
          </li>
        );
      })}
    </ol>
  );
}
