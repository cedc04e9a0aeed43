import { useSyncExternalStore } from 'react';

/** The second half is a phone on its side, which must not change layout in mid-scene. */
const COMPACT = '(width < 56rem), (height < 30rem)';

function subscribe(listener: () => void): () => void {
  const query = matchMedia(COMPACT);
  query.addEventListener('change', listener);
  return () => query.removeEventListener('change', listener);
}

/** Whether the screen has room for only one panel at a time. */
export function useCompact(): boolean {
  return useSyncExternalStore(subscribe, () => matchMedia(COMPACT).matches);
}
