import { useSyncExternalStore, type ReactNode } from 'react';
import { Invitation } from './entry/invitation.tsx';
import { Landing } from './entry/landing.tsx';

function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function App(): ReactNode {
  // Opening another invite in the same tab changes only the fragment, and loads no new page.
  const hash = useSyncExternalStore(onHashChange, () => location.hash);
  return hash ? <Invitation key={hash} url={location.href} /> : <Landing />;
}
