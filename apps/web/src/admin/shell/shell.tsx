import { useQueryClient } from '@tanstack/react-query';
import type { AdminIdentity } from '@tutti/protocol';
import { WifiOff } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { createStore } from '../../browser/store.ts';
import { Deferred } from '../../design/error-page.tsx';
import { Callout, Loading } from '../../design/feedback.tsx';
import { NotFound } from '../layout/page.tsx';
import { Listening } from '../listening/listening.tsx';
import { FeedContext, useFeed } from '../live/feed-context.ts';
import { followDashboard, type FeedState } from '../live/feed.ts';
import { HandoffAlerts } from '../live/handoffs/handoff-alerts.tsx';
import { Navigation } from './navigation.tsx';
import { SECTIONS } from './sections.ts';
import './shell.css';

export function Shell({ identity }: { identity: AdminIdentity }): ReactNode {
  const client = useQueryClient();
  const main = useRef<HTMLElement>(null);
  const [feed] = useState(() => createStore<FeedState>({ status: 'connecting' }));
  useEffect(() => followDashboard(feed, client), [feed, client]);
  return (
    <FeedContext value={feed}>
      <div className="admin-shell">
        {/* Not a link: the address's fragment is for sign-in tokens. */}
        <button type="button" className="skip" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <Navigation identity={identity} />
        <main ref={main} tabIndex={-1}>
          <Listening
            banner={
              <>
                <Disconnected />
                <HandoffAlerts />
              </>
            }
          >
            <Switch>
              <Route path="/">
                <Redirect to="/live" replace />
              </Route>
              {SECTIONS.map(({ path, Content }) => (
                <Route key={path} path={`${path}/*?`}>
                  <Deferred key={path} fallback={<Loading>Loading…</Loading>}>
                    <Content />
                  </Deferred>
                </Route>
              ))}
              <Route component={NotFound} />
            </Switch>
          </Listening>
        </main>
      </div>
    </FeedContext>
  );
}

function Disconnected(): ReactNode {
  if (useFeed(({ status }) => status) !== 'lost') return null;
  return (
    <Callout tone="danger" icon={WifiOff} role="alert">
      <strong>Disconnected from the server.</strong> What you see may be out of date. Reconnecting…
    </Callout>
  );
}
