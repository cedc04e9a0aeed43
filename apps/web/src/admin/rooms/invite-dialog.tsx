import { useMutation } from '@tanstack/react-query';
import { LIMITS, type Invite, type InviteRole, type RoomRecord } from '@tutti/protocol';
import { Check, Copy } from 'lucide-react';
import { useRef, useState, type ReactNode, type SubmitEvent } from 'react';
import { Button } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { ErrorCallout } from '../../design/feedback.tsx';
import { SelectField, TextField, type Choice } from '../../design/fields.tsx';
import { formatDateTime } from '../../design/time.ts';
import { postInvite } from './queries.ts';

const ROLES: Choice<InviteRole>[] = [
  { value: 'attendee', label: 'Attendee', hint: 'Talks, listens and chats.' },
  { value: 'actor', label: 'Actor', hint: 'Is heard first when many talk at once.' },
  { value: 'host', label: 'Host', hint: 'Also controls the agent.' },
];

const LIFETIMES_HOURS: Choice<string>[] = [
  { value: '1', label: '1 hour' },
  { value: '24', label: '1 day' },
  { value: '168', label: '7 days' },
  { value: '720', label: '30 days' },
];

export function InviteDialog({
  room,
  onClose,
}: {
  room: RoomRecord;
  onClose: () => void;
}): ReactNode {
  const [name, setName] = useState('');
  const [role, setRole] = useState<InviteRole>('attendee');
  const [hours, setHours] = useState('168');
  const create = useMutation({
    mutationFn: () =>
      postInvite(room.id, {
        name: name.trim() || undefined,
        role,
        expiresInSeconds: Number(hours) * 3600,
      }),
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    create.mutate();
  }

  function startOver(): void {
    setName('');
    create.reset();
  }

  return (
    <Dialog
      title={
        <>
          Invite to <bdi>{room.name}</bdi>
        </>
      }
      onClose={onClose}
    >
      {create.data ? (
        <>
          <InviteLink invite={create.data} name={name.trim()} />
          <Button tone="quiet" onClick={startOver}>
            Make another
          </Button>
        </>
      ) : (
        <form className="stack" onSubmit={submit}>
          <TextField
            label="Name (optional)"
            hint="With a name, the link is that person’s. Without one, anyone can use it and choose their own."
            value={name}
            maxLength={LIMITS.nameChars}
            autoFocus
            onChange={({ target }) => setName(target.value)}
          />
          <div className="pair">
            <SelectField label="Role" value={role} choices={ROLES} onChange={setRole} />
            <SelectField
              label="Expires after"
              value={hours}
              choices={LIFETIMES_HOURS}
              onChange={setHours}
            />
          </div>
          <ErrorCallout error={create.error} />
          <Button type="submit" tone="primary" busy={create.isPending}>
            Create invite
          </Button>
        </form>
      )}
    </Dialog>
  );
}

function InviteLink({ invite, name }: { invite: Invite; name: string }): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<'copied' | 'refused'>();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(invite.url);
      setOutcome('copied');
    } catch {
      // Pages on plain HTTP have no clipboard.
      field.current?.select();
      setOutcome('refused');
    }
  }

  return (
    <>
      <TextField
        ref={field}
        label="Invite link"
        hint={`For ${name || 'anyone who has it'}, until ${formatDateTime(invite.expiresAt)}.`}
        error={
          outcome === 'refused'
            ? 'This browser would not copy the link. It is selected, so you can copy it yourself.'
            : undefined
        }
        value={invite.url}
        readOnly
        onFocus={({ target }) => target.select()}
      />
      <Button
        tone="primary"
        icon={outcome === 'copied' ? Check : Copy}
        aria-live="polite"
        autoFocus
        onClick={() => void copy()}
      >
        {outcome === 'copied' ? 'Copied' : 'Copy link'}
      </Button>
    </>
  );
}
