import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { NotFound } from '../layout/page.tsx';
import { CallPage } from './call/call-page.tsx';
import { Overview } from './overview/overview.tsx';

export default function LiveSection(): ReactNode {
  return (
    <Switch>
      <Route path="/live" component={Overview} />
      <Route path="/live/:id">{({ id }) => <CallPage key={id} callId={id} />}</Route>
      <Route component={NotFound} />
    </Switch>
  );
}
