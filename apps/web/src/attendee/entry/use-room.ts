import type { Room, RoomState } from '@tutti/client';
import { useCallback, useEffect, useSyncExternalStore } from 'react';

/** Follows a room's state, and leaves it when the page goes or the room is no longer shown. */
export function useRoom(room: Room | undefined): RoomState | undefined {
  useEffect(() => {
    if (!room) return undefined;
    const leave = (): void => void room.leave();
    addEventListener('pagehide', leave);
    return () => {
      removeEventListener('pagehide', leave);
      leave();
    };
  }, [room]);

  const subscribe = useCallback(
    (listener: () => void) => {
      room?.on('change', listener);
      return () => room?.off('change', listener);
    },
    [room],
  );
  return useSyncExternalStore(subscribe, () => room?.state);
}
