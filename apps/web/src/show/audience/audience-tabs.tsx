import type { ShowView } from '@tutti/protocol';
import { Backpack, Footprints } from 'lucide-react';
import { Badge, Empty } from '../../design/feedback.tsx';
import type { Tab } from '../../design/tabs.tsx';
import { History } from '../group/history.tsx';
import { ItemList } from '../group/item-list.tsx';
import { itemsOf } from '../group/names.ts';

export function audienceTabs(view: ShowView): Tab<string>[] {
  const { group } = view;
  const items = itemsOf(view, group?.inventory ?? []);
  return [
    {
      id: 'inventory',
      label: 'Inventory',
      icon: Backpack,
      badge: items.length > 0 && <Badge tone="good">{items.length}</Badge>,
      content:
        items.length > 0 ? (
          <div className="theatre-panel">
            <ItemList label="Inventory" items={items} />
          </div>
        ) : (
          <Empty icon={Backpack} title="Empty-handed">
            What the characters give your group is kept here.
          </Empty>
        ),
    },
    {
      id: 'history',
      label: 'History',
      icon: Footprints,
      content:
        group && group.history.length > 0 ? (
          <div className="theatre-panel">
            <History view={view} group={group} />
          </div>
        ) : (
          <Empty icon={Footprints} title="Nowhere yet">
            The scenes that your group visits are listed here.
          </Empty>
        ),
    },
  ];
}
