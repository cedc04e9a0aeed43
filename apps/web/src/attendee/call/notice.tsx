import { useCallback, useEffect, useState, type ReactNode } from 'react';

const SHOWN_MS = 5000;

/** An object, so that the same words said twice restart the timer. */
type Shown = { text: string } | undefined;
export type Notify = (text: string) => void;

export function useNotice(): [Shown, Notify] {
  const [notice, setNotice] = useState<Shown>();
  useEffect(() => {
    const timer = setTimeout(() => setNotice(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return [notice, useCallback((text) => setNotice({ text }), [])];
}

/** Always rendered: screen readers announce only changes to a region that is already there. */
export function Notice({ notice }: { notice: Shown }): ReactNode {
  return (
    <div className="notice" role="status">
      {notice && <p>{notice.text}</p>}
    </div>
  );
}
