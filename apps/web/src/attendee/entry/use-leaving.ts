import { useEffect } from 'react';

/** Leaves a room or a show when the page goes, or when it is no longer shown. */
export function useLeaving(target: { leave(): Promise<void> } | undefined): void {
  useEffect(() => {
    if (!target) return undefined;
    const leave = (): void => void target.leave();
    addEventListener('pagehide', leave);
    return () => {
      removeEventListener('pagehide', leave);
      leave();
    };
  }, [target]);
}
