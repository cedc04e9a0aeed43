import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type ReactNode } from 'react';
import './virtual-list.css';

/** Rows beyond the edge, so that Tab always has a next one to move to. */
const SPARE_ROWS = 6;

interface VirtualListProps<Item> {
  label: string;
  items: readonly Item[];
  /** At the default text size. Rows grow with the reader's own. */
  rowHeightPx: number;
  keyOf: (item: Item) => string;
  children: (item: Item) => ReactNode;
}

/** Renders only the rows in view. It fills a flex column, or any parent with a height. */
export function VirtualList<Item>({
  label,
  items,
  rowHeightPx,
  keyOf,
  children,
}: VirtualListProps<Item>): ReactNode {
  const viewport = useRef<HTMLDivElement>(null);
  const scale = useRef<number>(undefined);
  scale.current ??= parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
  const heightPx = rowHeightPx * scale.current;
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => viewport.current,
    estimateSize: () => heightPx,
    overscan: SPARE_ROWS,
  });
  return (
    <div ref={viewport} className="virtual-list" role="group" aria-label={label} tabIndex={0}>
      <ul aria-label={label} style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start, size }) => {
          const item = items[index];
          return (
            item !== undefined && (
              <li
                key={keyOf(item)}
                aria-posinset={index + 1}
                aria-setsize={items.length}
                style={{ top: start, height: size }}
              >
                {children(item)}
              </li>
            )
          );
        })}
      </ul>
    </div>
  );
}
