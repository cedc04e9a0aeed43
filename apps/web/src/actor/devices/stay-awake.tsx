import { MoonStar } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Callout } from '../../design/feedback.tsx';
import { keepAwake } from './wake-lock.ts';

/** Keeps the screen on while it is rendered. A phone that locks takes its microphone with it. */
export function StayAwake({ warn }: { warn: boolean }): ReactNode {
  const [held, setHeld] = useState(true);
  useEffect(() => {
    const stop = new AbortController();
    keepAwake(setHeld, stop.signal);
    return () => stop.abort();
  }, []);
  if (held || !warn) return null;
  return (
    <Callout icon={MoonStar} role="status">
      <strong>This screen may go to sleep.</strong> Turn off auto-lock and battery saver.
    </Callout>
  );
}
