import { createContext, lazy, useMemo, useState, type ReactNode } from 'react';
import { Deferred } from '../../design/error-page.tsx';

const ListeningBar = lazy(() => import('./listening-bar.tsx'));

export interface ListenedCall {
  callId: string;
  name: string;
}

interface Ear {
  listened: ListenedCall | undefined;
  listenTo: (call: ListenedCall | undefined) => void;
}

export const EarContext = createContext<Ear | undefined>(undefined);

interface ListeningProps {
  /** Shown at the top of every page, as the bar is. */
  banner: ReactNode;
  children: ReactNode;
}

/** Holds the one call that the admin listens to, as they go from page to page. */
export function Listening({ banner, children }: ListeningProps): ReactNode {
  const [listened, listenTo] = useState<ListenedCall>();
  const ear = useMemo(() => ({ listened, listenTo }), [listened]);
  return (
    <EarContext value={ear}>
      <div className="admin-banners">
        {banner}
        {listened && (
          <Deferred key={listened.callId}>
            <ListeningBar {...listened} onStop={() => listenTo(undefined)} />
          </Deferred>
        )}
      </div>
      {children}
    </EarContext>
  );
}
