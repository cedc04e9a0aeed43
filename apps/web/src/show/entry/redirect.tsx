import { useEffect, type ReactNode } from 'react';
import { LoadingPage } from '../../design/page.tsx';

/** Takes a personal link to the page that is meant for its holder's role. */
export function Redirect({ path }: { path: '/show' | '/actor' }): ReactNode {
  useEffect(() => location.replace(path + location.search + location.hash), [path]);
  return <LoadingPage>Opening your page…</LoadingPage>;
}
