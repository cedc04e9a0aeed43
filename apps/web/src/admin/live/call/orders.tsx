import type { DashboardCall, DashboardPerson, ParticipantOrder } from '@tutti/protocol';
import { ArrowRightLeft, Crown, Ellipsis, Hand, Mic, MicOff, UserX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ConfirmDialog } from '../../../design/confirm-dialog.tsx';
import { Dialog } from '../../../design/dialog.tsx';
import { Loading } from '../../../design/feedback.tsx';
import { SelectField } from '../../../design/fields.tsx';
import { Menu } from '../../../design/popover.tsx';
import { toastError } from '../../../design/toast.tsx';
import { request, useCommand } from '../../api.ts';
import { Form } from '../../layout/form.tsx';
import { QueryError } from '../../layout/record-list.tsx';
import { useAllRooms } from '../../rooms/queries.ts';
import { useDashboard } from '../feed-context.ts';

/** One that needs a dialog. It is kept above the rows, which come and go as the list scrolls. */
export interface Order {
  kind: 'move' | 'remove';
  person: DashboardPerson;
}

function pathOf(call: DashboardCall, person: DashboardPerson): string {
  return `/v1/calls/${call.id}/participants/${person.id}`;
}

/** A show places its own people, so they are moved from its console. */
function useIsInShow(person: DashboardPerson): boolean | undefined {
  return useDashboard(({ shows }) =>
    shows.some(({ people }) => people.some(({ id }) => id === person.id)),
  );
}

interface OrderMenuProps {
  call: DashboardCall;
  person: DashboardPerson;
  onOrder: (order: Order) => void;
}

export function OrderMenu({ call, person, onOrder }: OrderMenuProps): ReactNode {
  const command = useCommand();
  const give = (order: ParticipantOrder) => (): void =>
    void command('PATCH', pathOf(call, person), order).catch(toastError);
  const isInShow = useIsInShow(person);
  const isHost = person.role === 'host';
  const isListener = person.floor === 'listener';
  const changes = [
    { label: 'Mute', icon: MicOff, disabled: person.muted, onSelect: give({ muted: true }) },
    person.handRaisedAtMs !== null && {
      label: 'Lower hand',
      icon: Hand,
      onSelect: give({ handRaised: false }),
    },
    call.room.policy.stage &&
      person.role === 'attendee' && {
        label: isListener ? 'Invite to speak' : 'Make a listener',
        icon: Mic,
        onSelect: give({ floor: isListener ? 'invited' : 'listener' }),
      },
    {
      label: isHost ? 'Make an attendee' : 'Make a host',
      icon: Crown,
      onSelect: give({ role: isHost ? 'attendee' : 'host' }),
    },
    !isInShow && {
      label: 'Move to another room',
      icon: ArrowRightLeft,
      onSelect: () => onOrder({ kind: 'move', person }),
    },
  ];
  return (
    <Menu
      label={`Actions for ${person.name}`}
      icon={Ellipsis}
      iconOnly="always"
      tone="quiet"
      size="small"
      items={[
        ...(person.observer ? [] : changes),
        {
          label: 'Remove',
          icon: UserX,
          danger: true,
          onSelect: () => onOrder({ kind: 'remove', person }),
        },
      ]}
    />
  );
}

interface OrderDialogProps {
  call: DashboardCall;
  order: Order;
  onClose: () => void;
}

export function OrderDialog(props: OrderDialogProps): ReactNode {
  const { call, order, onClose } = props;
  const command = useCommand();
  const isInShow = useIsInShow(order.person);
  if (order.kind === 'move') return <MoveDialog {...props} />;
  return (
    <ConfirmDialog
      title={`Remove ${order.person.name}?`}
      confirmLabel="Remove"
      onConfirm={() => command('DELETE', pathOf(call, order.person))}
      onClose={onClose}
    >
      They leave the {isInShow ? 'show' : 'call'} at once, and their link stops working.
    </ConfirmDialog>
  );
}

function MoveDialog({ call, order: { person }, onClose }: OrderDialogProps): ReactNode {
  const rooms = useAllRooms();
  const [chosen, setChosen] = useState<string>();
  const others = rooms.data?.filter(({ id }) => id !== call.room.roomId) ?? [];
  const roomId = chosen ?? others[0]?.id;
  return (
    <Dialog title={`Move ${person.name}`} onClose={onClose}>
      <QueryError query={rooms} />
      {rooms.isPending && <Loading>Loading rooms…</Loading>}
      {rooms.isSuccess && roomId === undefined && <p>There is no other room. Create one first.</p>}
      {roomId !== undefined && (
        <Form
          submitLabel="Move"
          onSubmit={() => request('POST', `${pathOf(call, person)}/move`, { roomId })}
          onDone={onClose}
        >
          <SelectField
            label="Room"
            value={roomId}
            choices={others.map(({ id, name }) => ({ value: id, label: name }))}
            onChange={setChosen}
          />
        </Form>
      )}
    </Dialog>
  );
}
