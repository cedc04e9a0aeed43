import type { ShowItem } from '@tutti/protocol';
import { Gem } from 'lucide-react';
import type { ReactNode } from 'react';
import './group.css';

interface ItemListProps {
  label: string;
  items: readonly ShowItem[];
  /** What goes at the end of an item's row. */
  action?: (item: ShowItem) => ReactNode;
}

export function ItemList({ label, items, action }: ItemListProps): ReactNode {
  return (
    <ul className="item-list" aria-label={label}>
      {items.map((item) => (
        <li key={item.id}>
          <span className="item-icon">
            <Gem aria-hidden />
          </span>
          <div>
            <strong dir="auto">{item.name}</strong>
            {item.description && (
              <p className="soft" dir="auto">
                {item.description}
              </p>
            )}
          </div>
          {action?.(item)}
        </li>
      ))}
    </ul>
  );
}
