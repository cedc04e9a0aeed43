import type { ReactNode } from 'react';
import { formatClock } from '../../design/time.ts';
import { Page, Panel } from '../layout/page.tsx';
import { CreateAccountForm, PasswordForm } from '../session/account-forms.tsx';
import { useSession } from '../session/session.ts';
import { Admins } from './admins.tsx';
import { Sessions } from './sessions.tsx';

export default function AccountSection(): ReactNode {
  const session = useSession().data;
  if (session?.kind === 'link') {
    return (
      <Page
        title="Account"
        summary={`You signed in with a link, which lasts until ${formatClock(Date.parse(session.expiresAt))}.`}
      >
        <div className="two-columns">
          <Panel title="Create your account">
            <div className="card padded">
              <CreateAccountForm />
            </div>
          </Panel>
        </div>
      </Page>
    );
  }
  if (session?.kind !== 'account') return null;
  const { id, name, email } = session.admin;
  return (
    <Page title="Account" summary={`${name} · ${email}`}>
      <div className="two-columns">
        <Panel title="Password">
          <div className="card padded">
            <PasswordForm email={email} />
          </div>
        </Panel>
        <Admins selfId={id} />
      </div>
      <Sessions />
    </Page>
  );
}
