import { CloudOff } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { remembered } from '../browser/storage.ts';
import { Button } from '../design/button.tsx';
import { LoadingPage, MessagePage } from '../design/page.tsx';
import { CreateAccountForm, PasswordForm } from './session/account-forms.tsx';
import { useSession } from './session/session.ts';
import { Gate, SignIn } from './session/sign-in.tsx';
import { Shell } from './shell/shell.tsx';

const accountPutOff = remembered('sessionStorage', 'tutti.accountPutOff');

export function App(): ReactNode {
  const { data: session, error, refetch } = useSession();
  const [putOffFor, setPutOffFor] = useState(accountPutOff.get);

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
  if (session.kind === 'none') return <SignIn reason={session.reason} />;
  if (session.kind === 'reset') {
    return (
      <Gate title="Choose a new password" lead={`For ${session.admin.email}.`}>
        <PasswordForm email={session.admin.email} isReset />
      </Gate>
    );
  }
  if (session.kind === 'link' && putOffFor !== session.expiresAt) {
    const putOff = (): void => {
      accountPutOff.set(session.expiresAt);
      setPutOffFor(session.expiresAt);
    };
    return (
      <Gate
        title="Create your account"
        lead="Your link worked once. An account lets you come back."
      >
        <CreateAccountForm />
        <Button tone="quiet" onClick={putOff}>
          Skip for now
        </Button>
      </Gate>
    );
  }
  // A socket is authorised by the cookie that it opened with, so a new session needs a new one.
  return <Shell key={'expiresAt' in session ? session.expiresAt : ''} identity={session} />;
}
