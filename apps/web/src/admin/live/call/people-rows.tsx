import type { ReactNode } from 'react';
import { VirtualList } from '../../../design/virtual-list.tsx';

const ROW_REM = 3.5;

interface PeopleRowsProps<Person> {
  label: string;
  people: readonly Person[];
  /** Beyond this many, it scrolls. */
  mostRows: number;
  children: (person: Person) => ReactNode;
}

/** As tall as its rows, up to a limit, and as cheap for 1,000 people as for 20. */
export function PeopleRows<Person extends { id: string }>(
  props: PeopleRowsProps<Person>,
): ReactNode {
  const { label, people, mostRows, children } = props;
  // Half a row shows that there is more.
  const rows = Math.min(people.length, mostRows + 0.5);
  return (
    <div className="people-rows" style={{ height: `${rows * ROW_REM}rem` }}>
      <VirtualList label={label} items={people} rowHeightPx={ROW_REM * 16} keyOf={({ id }) => id}>
        {children}
      </VirtualList>
    </div>
  );
}
