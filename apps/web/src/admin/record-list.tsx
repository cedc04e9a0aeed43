import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from '../design/button.tsx';
import { ErrorCallout, Loading } from '../design/feedback.tsx';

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
      <ErrorCallout
        error={query.error}
        action={
          <Button size="small" onClick={() => void query.refetch()}>
            Try again
          </Button>
        }
      />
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
