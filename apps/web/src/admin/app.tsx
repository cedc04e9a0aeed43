import { useQuery } from '@tanstack/react-query';
import { CloudOff } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Button } from '../design/button.tsx';
import { LoadingPage, MessagePage } from '../design/page.tsx';
import { Dashboard } from './dashboard.tsx';
import { loadSession, SESSION_KEY } from './session/session.ts';
import { SignedOut } from './session/signed-out.tsx';

export function App(): ReactNode {
  const {
    data: session,
    error,
    refetch,
  } = useQuery({ queryKey: SESSION_KEY, queryFn: loadSession, staleTime: Infinity });

  // A sign-in link pasted into this tab changes only the fragment, and loads no new page.
  useEffect(() => {
    const retry = (): void => void refetch();
    addEventListener('hashchange', retry);
    return () => removeEventListener('hashchange', retry);
  }, [refetch]);

  if (error) {
    return (
      <MessagePage icon={CloudOff} title="Could not sign in">
        <p>{error.message}</p>
        <Button tone="primary" onClick={() => void refetch()}>
          Try again
        </Button>
      </MessagePage>
    );
  }
  if (!session) return <LoadingPage>Signing in…</LoadingPage>;
  return session.status === 'signed-in' ? (
    <Dashboard />
  ) : (
    <SignedOut linkRefused={session.linkRefused} />
  );
}
