import { useMutation, useQueryClient } from '@tanstack/react-query';
import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../design/button.tsx';
import { ErrorCallout } from '../design/feedback.tsx';
import { Logo, ScreenHeading } from '../design/page.tsx';
import { Calls } from './calls/calls.tsx';
import { Rooms } from './rooms/rooms.tsx';
import { SESSION_KEY, SIGNED_OUT, signOut } from './session/session.ts';
import { SystemStatus } from './status/system-status.tsx';
import './dashboard.css';

export function Dashboard(): ReactNode {
  const client = useQueryClient();
  const leave = useMutation({
    mutationFn: signOut,
    onSuccess: () => client.setQueryData(SESSION_KEY, SIGNED_OUT),
  });
  return (
    <div className="dashboard">
      <header>
        <Logo />
        <ScreenHeading>Admin</ScreenHeading>
        <Button
          tone="quiet"
          size="small"
          icon={LogOut}
          busy={leave.isPending}
          onClick={() => leave.mutate()}
        >
          Sign out
        </Button>
      </header>
      <main>
        <ErrorCallout error={leave.error} />
        <SystemStatus />
        <Rooms />
        <Calls />
      </main>
    </div>
  );
}
