import type { RoomInfo } from '@tutti/protocol';
import { useEffect, useState, type ReactNode } from 'react';
import { Logo, ScreenHeading } from '../../design/page.tsx';
import { formatDuration } from '../../design/time.ts';

function Elapsed({ sinceMs }: { sinceMs: number }): ReactNode {
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNowMs(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return <time title="Length of the call">{formatDuration(nowMs - sinceMs)}</time>;
}

export function CallHeader({
  room,
  peopleCount,
}: {
  room: RoomInfo;
  peopleCount: number;
}): ReactNode {
  return (
    <header className="call-header">
      <Logo />
      <ScreenHeading>{room.name}</ScreenHeading>
      <p className="soft">
        <span>{peopleCount === 1 ? 'Just you' : `${peopleCount} people`}</span>
        <span aria-hidden>·</span>
        <Elapsed sinceMs={room.startedAtMs} />
      </p>
    </header>
  );
}
