import { previewInvite, TuttiError } from '@tutti/client';
import type { InvitePreview } from '@tutti/protocol';
import { useEffect, useState, type ReactNode } from 'react';
import { messageOf } from '../../design/feedback.tsx';
import { LoadingPage } from '../../design/page.tsx';
import { EndScreen } from './end-screen.tsx';
import { Visit } from './visit.tsx';

type Check =
  | { status: 'checking' }
  | { status: 'valid'; preview: InvitePreview }
  | { status: 'refused'; error: TuttiError };

async function checkInvite(url: string): Promise<Check> {
  try {
    return { status: 'valid', preview: await previewInvite(url) };
  } catch (cause) {
    const error =
      cause instanceof TuttiError ? cause : new TuttiError('internal', messageOf(cause));
    return { status: 'refused', error };
  }
}

/** Checks the invite first, so that a dead link never asks for the microphone. */
export function Invitation({ url }: { url: string }): ReactNode {
  const [check, setCheck] = useState<Check>({ status: 'checking' });
  useEffect(() => {
    if (check.status === 'checking') void checkInvite(url).then(setCheck);
  }, [url, check.status]);

  if (check.status === 'checking') return <LoadingPage>Checking your invite…</LoadingPage>;
  if (check.status === 'valid') return <Visit url={url} preview={check.preview} />;
  return (
    <EndScreen
      error={check.error}
      retryLabel="Try again"
      onRetry={() => setCheck({ status: 'checking' })}
    />
  );
}
