import { useEffect } from 'react';

/** Leaves when the page goes, or `target` is no longer shown. */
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
