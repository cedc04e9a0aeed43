import type { ShowView } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { listNames } from '../group/names.ts';
import { Proscenium } from '../theatre/proscenium.tsx';
import { StartTime } from '../theatre/start-time.tsx';

const MOST_NAMED = 6;

export function Lobby({ view }: { view: ShowView }): ReactNode {
  const { group } = view;
  const expected = group?.members.filter(({ id, online }) => !online && id !== view.self.id) ?? [];
  return (
    <Proscenium curtain="closed" eyebrow={<StartTime startsAt={view.startsAt} />} title={view.name}>
      {group ? (
        <p>
          Your group is{' '}
          <strong>
            <bdi>{group.name}</bdi>
          </strong>
          . Say hello while you wait: the other groups cannot hear you.
        </p>
      ) : (
        <p>You are not in a group yet. An admin will seat you.</p>
      )}
      {expected.length > 0 && (
        <p className="soft">
          Still to arrive:{' '}
          <bdi>
            {expected.length > MOST_NAMED ? `${expected.length} people` : listNames(expected)}
          </bdi>
        </p>
      )}
    </Proscenium>
  );
}
