import type { UseInfiniteQueryResult, UseQueryResult } from '@tanstack/react-query';
import { hasCode } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { ErrorCallout, Loading } from '../../design/feedback.tsx';
import { NotFound, Page } from './page.tsx';

export function QueryError({
  query,
}: {
  query: { error: unknown; refetch: () => Promise<unknown> };
}): ReactNode {
  const retry = (
    <Button size="small" onClick={() => void query.refetch()}>
      Try again
    </Button>
  );
  return <ErrorCallout error={query.error} action={retry} />;
}

interface RecordListProps<T> {
  /** The records' plural, such as "rooms". */
  noun: string;
  query: UseInfiniteQueryResult<T[]>;
  empty: ReactNode;
  children: (record: T) => ReactNode;
}

/** A paged list with its loading, failed and empty states. */
export function RecordList<T>({ noun, query, empty, children }: RecordListProps<T>): ReactNode {
  return (
    <div className="records card">
      <QueryError query={query} />
      {query.isPending && <Loading>{`Loading ${noun}…`}</Loading>}
      {query.data && (query.data.length === 0 ? empty : <ul>{query.data.map(children)}</ul>)}
      {query.hasNextPage && (
        <Button
          size="small"
          busy={query.isFetchingNextPage}
          onClick={() => void query.fetchNextPage()}
        >
          Show more {noun}
        </Button>
      )}
    </div>
  );
}

interface RecordPageProps<T> {
  noun: string;
  query: UseQueryResult<T>;
  /** The same record from the live feed, which is fresher. */
  pushed?: T;
  children: (record: T) => ReactNode;
}

/** The page of one record. A refresh that fails keeps it, and whatever was typed into it. */
export function RecordPage<T>({ noun, query, pushed, children }: RecordPageProps<T>): ReactNode {
  if (pushed !== undefined) return children(pushed);
  if (hasCode(query.error, 'not_found', 'invalid_request')) return <NotFound />;
  if (query.data !== undefined) return children(query.data);
  if (query.isPending) return <Loading>{`Loading the ${noun}…`}</Loading>;
  return (
    <Page title={`Could not load the ${noun}`}>
      <QueryError query={query} />
    </Page>
  );
}

interface RecordRowProps {
  /** An icon or an avatar. */
  lead?: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  children?: ReactNode;
}

export function RecordRow({ lead, title, detail, children }: RecordRowProps): ReactNode {
  return (
    <li className="record">
      {lead}
      <div className="record-summary">
        <div className="record-title">{title}</div>
        {detail && <p className="soft">{detail}</p>}
      </div>
      {children}
    </li>
  );
}
