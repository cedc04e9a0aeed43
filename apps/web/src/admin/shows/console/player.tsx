import type { ShowRecord } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Badge } from '../../../design/feedback.tsx';

interface PlayerBadgeProps {
  show: ShowRecord;
  scene: ShowRecord['scenes'][number];
}

/** Who plays a scene at this moment. */
export function PlayerBadge({ show, scene }: PlayerBadgeProps): ReactNode {
  if (scene.playedBy === null) return <Badge tone="danger">Nobody is playing</Badge>;
  if (scene.playedBy !== 'actor')
    return <Badge tone="agent">{scene.playedBy === 'agent' ? 'Agent' : 'Understudy'}</Badge>;
  return (
    <Badge tone="good">
      <span className="truncate">
        Actor: <bdi>{show.people.find(({ id }) => id === scene.actorId)?.name}</bdi>
      </span>
    </Badge>
  );
}
