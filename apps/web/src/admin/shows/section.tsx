import { useInfiniteQuery } from '@tanstack/react-query';
import { showSummary } from '@tutti/protocol';
import { Drama, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Route, Switch } from 'wouter';
import { Empty } from '../../design/feedback.tsx';
import { formatDateTime } from '../../design/time.ts';
import { listQuery } from '../api.ts';
import { LinkButton } from '../layout/links.tsx';
import { NotFound, Page } from '../layout/page.tsx';
import { RecordList, RecordRow } from '../layout/record-list.tsx';
import { PhaseBadge, SHOWS_PATH } from './phases.tsx';
import { PlanForm } from './plan/plan-form.tsx';
import { ShowPage } from './show-page.tsx';

export default function ShowsSection(): ReactNode {
  return (
    <Switch>
      <Route path="/shows" component={Shows} />
      <Route path="/shows/new">
        <Page title="Schedule a show" parent={{ label: 'Shows', href: '/shows' }}>
          <PlanForm />
        </Page>
      </Route>
      <Route path="/shows/:id/:view?">
        {({ id, view }) => <ShowPage key={id} showId={id} view={view} />}
      </Route>
      <Route component={NotFound} />
    </Switch>
  );
}

function Shows(): ReactNode {
  const shows = useInfiniteQuery(listQuery(SHOWS_PATH, showSummary));
  return (
    <Page
      title="Shows"
      summary="Events in which groups visit scenes played by actors or agents."
      actions={
        <LinkButton href="/shows/new" tone="primary" icon={Plus}>
          Schedule a show
        </LinkButton>
      }
    >
      <RecordList
        noun="shows"
        query={shows}
        empty={
          <Empty icon={Drama} title="No shows yet">
            Schedule one, or run <code>tutti start --demo</code> for one that is ready to play.
          </Empty>
        }
      >
        {({ id, name, phase, startsAt }) => (
          <RecordRow
            key={id}
            lead={<Drama aria-hidden />}
            title={
              <Link href={`/shows/${id}`} dir="auto">
                {name}
              </Link>
            }
            detail={formatDateTime(startsAt)}
          >
            <PhaseBadge phase={phase} />
          </RecordRow>
        )}
      </RecordList>
    </Page>
  );
}
