import type { Admission, MissingPerson, WaitingPerson } from '@tutti/protocol';
import { UserCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Avatar } from '../../../design/avatar.tsx';
import { Button } from '../../../design/button.tsx';
import { Empty } from '../../../design/feedback.tsx';
import { toastError } from '../../../design/toast.tsx';
import { useCommand } from '../../api.ts';
import { Panel } from '../../layout/page.tsx';
import { ROLE_LABELS } from '../../layout/wording.ts';
import { PeopleRows } from './people-rows.tsx';

const MOST_ROWS = 4;

interface WaitingProps {
  callId: string;
  waiting: WaitingPerson[];
}

export function Waiting({ callId, waiting }: WaitingProps): ReactNode {
  const command = useCommand();
  const decide = (verdict: Admission): void =>
    void command('POST', `/v1/calls/${callId}/admissions`, verdict).catch(toastError);
  if (waiting.length === 0) return null;
  return (
    <Panel
      title={`Waiting to be let in (${waiting.length})`}
      actions={
        <Button size="small" onClick={() => decide({ admit: true })}>
          Admit all
        </Button>
      }
    >
      <div className="card">
        <PeopleRows label="Waiting" people={waiting} mostRows={MOST_ROWS}>
          {({ id: participantId, name }) => (
            <div className="person-row">
              <Avatar name={name} />
              <bdi className="who truncate">{name}</bdi>
              <Button
                tone="quiet"
                size="small"
                aria-label={`Deny ${name}`}
                onClick={() => decide({ participantId, admit: false })}
              >
                Deny
              </Button>
              <Button
                tone="primary"
                size="small"
                aria-label={`Admit ${name}`}
                onClick={() => decide({ participantId, admit: true })}
              >
                Admit
              </Button>
            </div>
          )}
        </PeopleRows>
      </div>
    </Panel>
  );
}

export function Missing({ missing }: { missing: MissingPerson[] }): ReactNode {
  return (
    <Panel title={`Invited but missing (${missing.length})`}>
      <div className="card">
        {missing.length === 0 ? (
          <Empty icon={UserCheck} title="Nobody is missing">
            People with a personal invite are listed here until they join.
          </Empty>
        ) : (
          <PeopleRows label="Missing" people={missing} mostRows={MOST_ROWS}>
            {({ name, role }) => (
              <div className="person-row">
                <Avatar name={name} />
                <bdi className="who truncate">{name}</bdi>
                <span className="soft">{ROLE_LABELS[role]}</span>
              </div>
            )}
          </PeopleRows>
        )}
      </div>
    </Panel>
  );
}
