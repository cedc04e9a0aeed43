import type { ReactNode } from 'react';
import { ReturningCallers } from '../../agents/returning-callers.tsx';
import { Page } from '../../layout/page.tsx';
import { Announce } from '../announce.tsx';
import { AwaitingFeed } from '../awaiting-feed.tsx';
import { useFeed } from '../feed-context.ts';
import { HandoffList } from '../handoffs/handoff-list.tsx';
import { AgentLatency } from './agent-latency.tsx';
import { LiveCalls } from './live-calls.tsx';
import { LiveShows } from './live-shows.tsx';
import { Readiness, System } from './system.tsx';
import { Trends } from './trends.tsx';
import './overview.css';

export function Overview(): ReactNode {
  const hasData = useFeed(({ dashboard }) => dashboard !== undefined);
  return (
    <Page title="Live" summary={<Readiness />} actions={<Announce />}>
      {hasData ? (
        <>
          <HandoffList />
          <Trends />
          <LiveCalls />
          <LiveShows />
          <div className="two-columns">
            <AgentLatency />
            <System />
            <ReturningCallers />
          </div>
        </>
      ) : (
        <AwaitingFeed />
      )}
    </Page>
  );
}
