import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { MessagePage } from '../../design/page.tsx';

export function SignedOut({ linkRefused }: { linkRefused: boolean }): ReactNode {
  return (
    <MessagePage
      icon={KeyRound}
      title={linkRefused ? 'This link no longer works' : 'Sign in with a link'}
    >
      <p>
        A sign-in link works once, and for a limited time. <code>npm start</code> prints a new one
        each time it runs.
      </p>
      <p className="soft">
        With the API key, <code>POST /v1/admin/sign-in-links</code> makes one with no restart.
      </p>
    </MessagePage>
  );
}
