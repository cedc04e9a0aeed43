import { TuttiError } from '@tutti/client';
import { useEffect, useState, useSyncExternalStore, type ReactNode } from 'react';
import { messageOf } from '../../design/feedback.tsx';
import { LoadingPage } from '../../design/page.tsx';
import { EndScreen } from './end-screen.tsx';
import { Landing } from './landing.tsx';

interface CheckedLinkProps<Preview> {
  preview: (url: string) => Promise<Preview>;
  children: (url: string, preview: Preview) => ReactNode;
}

function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** Checks the link in the address bar first, so that a dead one never asks for the microphone. */
export function CheckedLink<Preview>(props: CheckedLinkProps<Preview>): ReactNode {
  // Opening another link in the same tab changes only the fragment, and loads no new page.
  const hash = useSyncExternalStore(onHashChange, () => location.hash);
  return hash ? <LinkCheck key={hash} url={location.href} {...props} /> : <Landing />;
}

type Check<Preview> =
  | { status: 'checking' }
  | { status: 'valid'; preview: Preview }
  | { status: 'refused'; error: TuttiError };

function LinkCheck<Preview>({
  url,
  preview,
  children,
}: CheckedLinkProps<Preview> & { url: string }): ReactNode {
  const [check, setCheck] = useState<Check<Preview>>({ status: 'checking' });
  useEffect(() => {
    if (check.status !== 'checking') return;
    preview(url).then(
      (found) => setCheck({ status: 'valid', preview: found }),
      (cause: unknown) => {
        const error =
          cause instanceof TuttiError ? cause : new TuttiError('internal', messageOf(cause));
        setCheck({ status: 'refused', error });
      },
    );
  }, [url, preview, check.status]);

  if (check.status === 'checking') return <LoadingPage>Checking your invite…</LoadingPage>;
  if (check.status === 'valid') return children(url, check.preview);
  return (
    <EndScreen
      error={check.error}
      retryLabel="Try again"
      onRetry={() => setCheck({ status: 'checking' })}
    />
  );
}
