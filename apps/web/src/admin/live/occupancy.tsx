import type { ReactNode } from 'react';
import { Badge } from '../../design/feedback.tsx';
import { isGuest, useCallIn } from './feed-context.ts';

export function Occupancy({ roomId }: { roomId: string }): ReactNode {
  const guests = useCallIn(roomId, ({ people }) => people.filter(isGuest).length);
  return guests !== undefined && <Badge tone="good">{guests.toLocaleString()} in the call</Badge>;
}
