import type { ClientError } from '@tutti/protocol';
import { CircleCheck, SearchX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Badge, Empty } from '../../design/feedback.tsx';
import { TextField } from '../../design/fields.tsx';
import { formatDateTime } from '../../design/time.ts';
import { describeBrowser, DeviceIcon } from '../layout/browser.tsx';
import { Page } from '../layout/page.tsx';
import { RecordRow } from '../layout/record-list.tsx';
import { AwaitingFeed } from '../live/awaiting-feed.tsx';
import { useDashboard } from '../live/feed-context.ts';
import './errors.css';

const KINDS: Record<ClientError['kind'], string> = {
  exception: 'Page error',
  microphone: 'Microphone',
  audio: 'Audio',
  connection: 'Connection',
};

function sourceOf(error: ClientError): string {
  return [error.place, error.role, describeBrowser(error)].join(' · ');
}

export default function ErrorsSection(): ReactNode {
  const errors = useDashboard((dashboard) => dashboard.errors);
  const [search, setSearch] = useState('');
  const found = errors?.filter((error) =>
    [error.name, KINDS[error.kind], error.message, sourceOf(error)]
      .join(' ')
      .toLowerCase()
      .includes(search.trim().toLowerCase()),
  );
  return (
    <Page
      title="Client errors"
      summary="What goes wrong in people’s browsers, as it happens. They can turn these reports off."
      actions={
        <div className="inline-field">
          <TextField
            label="Search"
            type="search"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </div>
      }
    >
      <div className="records card">
        {!errors && <AwaitingFeed />}
        {errors?.length === 0 && (
          <Empty icon={CircleCheck} title="No errors reported">
            A blocked microphone or a failed connection would appear here.
          </Empty>
        )}
        {errors?.length !== 0 && found?.length === 0 && (
          <Empty icon={SearchX} title="No errors match">
            Search by person, room, browser or message.
          </Empty>
        )}
        <ul aria-label="Client errors">
          {found?.toReversed().map((error) => {
            const time = new Date(error.atMs).toISOString();
            return (
              <RecordRow
                key={error.id}
                lead={<DeviceIcon device={error.device} />}
                title={
                  <>
                    <bdi>{error.name ?? 'Someone with no name yet'}</bdi>
                    <Badge tone={error.kind === 'exception' ? 'danger' : 'agent'}>
                      {KINDS[error.kind]}
                    </Badge>
                  </>
                }
                detail={sourceOf(error)}
              >
                <time dateTime={time}>{formatDateTime(time)}</time>
                <samp className="error-message">{error.message}</samp>
              </RecordRow>
            );
          })}
        </ul>
      </div>
    </Page>
  );
}
