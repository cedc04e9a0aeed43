import { hasCode } from '@tutti/client';
import type { ShowSession, ShowState } from '@tutti/client/show';
import { useCallback, useEffect, useSyncExternalStore } from 'react';
import { useLeaving } from '../../attendee/entry/use-leaving.ts';
import { report } from '../../browser/telemetry.ts';
import { toast } from '../../design/toast.tsx';
import { narrate } from '../theatre/narration.ts';

/** Follows a session, says what changes in it, and leaves it when the page goes. */
export function useShow(session: ShowSession | undefined): ShowState | undefined {
  useLeaving(session);

  useEffect(() => {
    function tell({ view, connection }: ShowState, before: ShowState): void {
      if (view && before.view && view !== before.view) {
        const lines = narrate(before.view, view);
        if (lines.length > 0) toast(lines.join(' '));
      }
      const error = connection.status === 'closed' ? connection.error : undefined;
      if (hasCode(error, 'unavailable', 'timeout', 'internal')) report('connection', error.message);
    }
    session?.on('change', tell);
    return () => void session?.off('change', tell);
  }, [session]);

  const subscribe = useCallback(
    (listener: () => void) => {
      session?.on('change', listener);
      return () => session?.off('change', listener);
    },
    [session],
  );
  return useSyncExternalStore(subscribe, () => session?.state);
}
