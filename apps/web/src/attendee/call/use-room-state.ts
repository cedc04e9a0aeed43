import type { Room, RoomEvents, RoomState } from '@tutti/client';
import type { Participant } from '@tutti/protocol';
import { useCallback, useEffect, useEffectEvent, useSyncExternalStore } from 'react';

type Select<Part> = (state: RoomState) => Part;

/** Renders again only when the selected part changes, so `select` must not build a new object. */
export function useRoomState<Part>(room: Room, select: Select<Part>): Part;
export function useRoomState<Part>(room: Room | undefined, select: Select<Part>): Part | undefined;
export function useRoomState<Part>(room: Room | undefined, select: Select<Part>): Part | undefined {
  const subscribe = useCallback(
    (listener: () => void) => {
      room?.on('change', listener);
      return () => room?.off('change', listener);
    },
    [room],
  );
  return useSyncExternalStore(subscribe, () => room && select(room.state));
}

export function useSelf(room: Room): Participant | undefined {
  return useRoomState(room, ({ view, selfId }) => view?.participants.get(selfId ?? ''));
}

export function useRoomEvent<Name extends keyof RoomEvents>(
  room: Room | undefined,
  name: Name,
  listener: Parameters<typeof Room.prototype.on<Name>>[1],
): void {
  const onEvent = useEffectEvent(listener);
  useEffect(() => {
    room?.on(name, onEvent);
    return () => void room?.off(name, onEvent);
  }, [room, name]);
}
