import type { ShowSession } from '@tutti/client/show';
import type { ShowItem, ShowView } from '@tutti/protocol';
import { Backpack } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Empty } from '../../design/feedback.tsx';
import { toast, toastError } from '../../design/toast.tsx';
import { ItemList } from '../../show/group/item-list.tsx';
import { itemsOf, listNames } from '../../show/group/names.ts';

interface PropsTableProps {
  session: ShowSession;
  view: ShowView;
}

/** Every item stays in its row, held or not, so that nothing moves under a finger in mid-scene. */
export function PropsTable({ session, view }: PropsTableProps): ReactNode {
  const { group, items } = view;
  if (items.length === 0)
    return (
      <Empty icon={Backpack} title="No items">
        This show has nothing to give or take.
      </Empty>
    );
  const held = listNames(itemsOf(view, group?.inventory ?? []));
  return (
    <section className="theatre-panel" aria-label="Items">
      <div>
        <h3>Items</h3>
        <p className="soft">
          {group ? (
            <>
              <bdi>{group.name}</bdi> holds: <bdi>{held || 'nothing'}</bdi>
            </>
          ) : (
            'You can give and take these while a group is visiting.'
          )}
        </p>
      </div>
      <ItemList
        label="Items in the show"
        items={items}
        action={(item) =>
          group && (
            <HandOver session={session} item={item} held={group.inventory.includes(item.id)} />
          )
        }
      />
    </section>
  );
}

interface HandOverProps {
  session: ShowSession;
  item: ShowItem;
  held: boolean;
}

function HandOver({ session, item, held }: HandOverProps): ReactNode {
  const [busy, setBusy] = useState(false);
  const verb = held ? 'Take' : 'Give';

  function handOver(): void {
    setBusy(true);
    (held ? session.take(item.id) : session.give(item.id))
      .then(() => toast(`${held ? 'Taken' : 'Given'}: ${item.name}.`), toastError)
      .finally(() => setBusy(false));
  }

  return (
    <Button
      size="small"
      tone={held ? 'active' : 'plain'}
      busy={busy}
      aria-label={`${verb} ${item.name}`}
      // The second click of a double click would take back what the first gave.
      onClick={({ detail }) => detail < 2 && handOver()}
    >
      {verb}
    </Button>
  );
}
