import { CloudOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty, Loading } from '../../design/feedback.tsx';
import { useFeed } from './feed-context.ts';

/** Stands in for a live view until the first push. */
export function AwaitingFeed(): ReactNode {
  if (useFeed(({ status }) => status) !== 'lost') return <Loading>Connecting…</Loading>;
  return (
    <Empty icon={CloudOff} title="No live data">
      Check that the server is running, and that any proxy in front of it passes WebSockets.
    </Empty>
  );
}
