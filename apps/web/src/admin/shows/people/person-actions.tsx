import type { CastPerson, ShowRecord } from '@tutti/protocol';
import { ArrowRightLeft, Ellipsis, MessageSquareText, MicOff, UserX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { ConfirmDialog } from '../../../design/confirm-dialog.tsx';
import { Menu } from '../../../design/popover.tsx';
import { toast, toastError } from '../../../design/toast.tsx';
import { useCommand } from '../../api.ts';
import { MessageDialog } from '../../layout/message-dialog.tsx';
import { useWhereabouts } from '../../live/feed-context.ts';
import { SHOWS_PATH } from '../phases.tsx';
import { PlaceDialog } from './placement.tsx';

export interface PersonTask {
  kind: 'cue' | 'place' | 'remove';
  person: CastPerson;
}

interface PersonTasks {
  start: (task: PersonTask) => void;
  /** Render it outside the person's row, which a move or a removal takes away. */
  dialog: ReactNode;
}

export function usePersonTasks(show: ShowRecord): PersonTasks {
  const [task, start] = useState<PersonTask>();
  const dialog = task && <TaskDialog show={show} task={task} onClose={() => start(undefined)} />;
  return { start, dialog };
}

interface TaskDialogProps {
  show: ShowRecord;
  task: PersonTask;
  onClose: () => void;
}

function TaskDialog({ show, task: { kind, person }, onClose }: TaskDialogProps): ReactNode {
  const command = useCommand();
  const path = `${SHOWS_PATH}/${show.id}`;
  if (kind === 'place') return <PlaceDialog show={show} person={person} onClose={onClose} />;
  if (kind === 'cue') {
    const last = person.cues.at(-1);
    return (
      <MessageDialog
        title={`Cue ${person.name}`}
        noun="Cue"
        hint={`Only they see it.${last ? ` Their last cue was “${last.text}”` : ''}`}
        onSend={async (text) => {
          await command('POST', `${path}/cues`, { personId: person.id, text });
          toast(`Cue sent to ${person.name}.`);
        }}
        onClose={onClose}
      />
    );
  }
  return (
    <ConfirmDialog
      title={`Remove ${person.name}?`}
      confirmLabel="Remove"
      onConfirm={() => command('DELETE', `${path}/people/${person.id}`)}
      onClose={onClose}
    >
      They leave the show at once, and their link stops working.
    </ConfirmDialog>
  );
}

interface PersonActionsProps {
  show: ShowRecord;
  person: CastPerson;
  onTask: (task: PersonTask) => void;
}

export function CueButton({ person, onTask }: Omit<PersonActionsProps, 'show'>): ReactNode {
  return (
    <Button
      size="small"
      icon={MessageSquareText}
      aria-label={`Cue ${person.name}`}
      onClick={() => onTask({ kind: 'cue', person })}
    >
      Cue
    </Button>
  );
}

export function PersonMenu({ show, person, onTask }: PersonActionsProps): ReactNode {
  const command = useCommand();
  const callId = useWhereabouts(person.id, ({ call }) => call.id);

  async function mute(): Promise<void> {
    await command('PATCH', `/v1/calls/${callId}/participants/${person.id}`, { muted: true });
    toast(`${person.name} is muted.`);
  }

  return (
    <Menu
      label={`Actions for ${person.name}`}
      icon={Ellipsis}
      iconOnly="always"
      tone="quiet"
      size="small"
      items={[
        person.role !== 'host' && {
          label: person.role === 'actor' ? 'Cast in another scene' : 'Move to another group',
          icon: ArrowRightLeft,
          disabled: person.role === 'attendee' && show.groups.length < 2,
          onSelect: () => onTask({ kind: 'place', person }),
        },
        {
          label: 'Mute',
          icon: MicOff,
          disabled: callId === undefined,
          onSelect: () => void mute().catch(toastError),
        },
        {
          label: 'Remove from the show',
          icon: UserX,
          danger: true,
          onSelect: () => onTask({ kind: 'remove', person }),
        },
      ]}
    />
  );
}
