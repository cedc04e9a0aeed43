import { createStore, type Store } from '../../browser/store.ts';

/** From 0 to 1, by participant id. It holds only those who have been turned down. */
export const volumes: Store<ReadonlyMap<string, number>> = createStore<ReadonlyMap<string, number>>(
  new Map(),
);

export function setVolume(participantId: string, volume: number): void {
  const next = new Map(volumes.get());
  if (volume < 1) next.set(participantId, volume);
  else next.delete(participantId);
  volumes.set(next);
}
