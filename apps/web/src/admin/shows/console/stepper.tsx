import { showPhase, type ShowPhase, type ShowRecord } from '@tutti/protocol';
import { Check, Play, Square, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { ConfirmDialog } from '../../../design/confirm-dialog.tsx';
import { toastError } from '../../../design/toast.tsx';
import { useCommand } from '../../api.ts';
import { PHASES, SHOWS_PATH } from '../phases.tsx';

export function Stepper({ show }: { show: ShowRecord }): ReactNode {
  const command = useCommand();
  const [asked, setAsked] = useState<ShowPhase>();
  const at = showPhase.options.indexOf(show.phase);
  const next = showPhase.options[at + 1];
  const previous = next && showPhase.options[at - 1];
  const enter = (phase: ShowPhase): Promise<unknown> =>
    command('POST', `${SHOWS_PATH}/${show.id}/phase`, { phase });

  function advance(phase: ShowPhase, clicks: number): void {
    // The second half of a double click would land on the next phase's button.
    if (clicks > 1) return;
    if (phase === 'ended') setAsked(phase);
    else enter(phase).catch(toastError);
  }

  return (
    <div className="card padded stepper">
      <ol aria-label="Phases">
        {showPhase.options.map((phase, index) => (
          <li key={phase} aria-current={index === at ? 'step' : undefined} data-done={index < at}>
            <span aria-hidden>{index < at ? <Check /> : index + 1}</span>
            {PHASES[phase].label}
          </li>
        ))}
      </ol>
      <div className="row">
        <p className="soft" role="status">
          {PHASES[show.phase].meaning}
        </p>
        {previous && (
          <Button tone="quiet" size="small" icon={Undo2} onClick={() => setAsked(previous)}>
            Go back
          </Button>
        )}
        {next && (
          <Button
            tone={next === 'ended' ? 'danger' : 'primary'}
            size="small"
            icon={next === 'ended' ? Square : Play}
            onClick={({ detail }) => advance(next, detail)}
          >
            {next === 'ended' ? 'End show' : `Start ${PHASES[next].label.toLowerCase()}`}
          </Button>
        )}
      </div>
      {asked && (
        <ConfirmDialog
          title={asked === 'ended' ? 'End the show?' : `Go back to ${PHASES[asked].label}?`}
          confirmLabel={asked === 'ended' ? 'End for everyone' : 'Go back a phase'}
          onConfirm={() => enter(asked)}
          onClose={() => setAsked(undefined)}
        >
          {asked === 'ended'
            ? 'Every room closes, and attendees are shown the end link.'
            : 'Any visit that is under way ends. Groups keep their items and their history.'}
        </ConfirmDialog>
      )}
    </div>
  );
}
