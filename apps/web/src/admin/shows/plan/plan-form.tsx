import { LIMITS, showRecord, type ShowRecord } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { Button } from '../../../design/button.tsx';
import { TextField } from '../../../design/fields.tsx';
import { toast } from '../../../design/toast.tsx';
import { request } from '../../api.ts';
import { Form } from '../../layout/form.tsx';
import { Panel } from '../../layout/page.tsx';
import { count } from '../../layout/wording.ts';
import { SHOWS_PATH } from '../phases.tsx';
import { groupsOf, planOf, replaced, withGroups, type Draft } from './draft.ts';
import { Items, Scenes } from './entries.tsx';
import { useDraft } from './use-draft.ts';
import './plan.css';

/** Edits the `saved` show, or schedules a new one. */
export function PlanForm({ saved }: { saved?: ShowRecord }): ReactNode {
  const [, navigate] = useLocation();
  const { draft, isUnsaved, change, restart } = useDraft(saved);

  async function save(): Promise<void> {
    const answer = await (saved
      ? request('PUT', `${SHOWS_PATH}/${saved.id}`, planOf(draft))
      : request('POST', SHOWS_PATH, planOf(draft)));
    const show = showRecord.parse(answer);
    restart(show);
    if (saved) toast('The plan is saved.');
    else navigate(`/shows/${show.id}/people`);
  }

  return (
    <div className="show-plan">
      <Form
        submitLabel={saved ? 'Save plan' : 'Schedule show'}
        onSubmit={save}
        alternative={
          isUnsaved && (
            <Button tone="quiet" onClick={() => restart(saved)}>
              Discard unsaved changes
            </Button>
          )
        }
      >
        <div className="card padded stack">
          <div className="pair">
            <TextField
              label="Show name"
              value={draft.name}
              required
              maxLength={LIMITS.nameChars}
              onChange={({ target }) => change({ name: target.value })}
            />
            <TextField
              label="Starts at"
              type="datetime-local"
              hint={`In your time zone, ${Intl.DateTimeFormat().resolvedOptions().timeZone}.`}
              value={draft.startsAt}
              required
              max="9999-12-30T00:00"
              onChange={({ target }) => change({ startsAt: target.value })}
            />
          </div>
          <TextField
            label="End link (optional)"
            type="url"
            hint="Where attendees are invited to go when the show ends."
            placeholder="https://"
            value={draft.endUrl}
            maxLength={LIMITS.urlChars}
            onChange={({ target }) => change({ endUrl: target.value })}
          />
        </div>
        <Groups draft={draft} onChange={change} />
        <Scenes scenes={draft.scenes} onChange={(scenes) => change({ scenes })} />
        <Items items={draft.items} onChange={(items) => change({ items })} />
      </Form>
    </div>
  );
}

interface GroupsProps {
  draft: Draft;
  onChange: (part: Partial<Draft>) => void;
}

function Groups({ draft, onChange }: GroupsProps): ReactNode {
  const groups = groupsOf(draft);
  const places = groups.length * Math.max(0, Number(draft.groupSize));
  return (
    <Panel title="Groups">
      <div className="card padded stack">
        <div className="pair">
          <TextField
            label="Number of groups"
            type="number"
            value={draft.groupCount}
            required
            min={1}
            max={LIMITS.groupsPerShow}
            onChange={({ target: { value } }) =>
              onChange({
                groupCount: value,
                groups: withGroups(draft.groups, Math.min(Number(value), LIMITS.groupsPerShow)),
              })
            }
          />
          <TextField
            label="People in each"
            type="number"
            hint={`Room for ${count(places, 'attendee')}.`}
            value={draft.groupSize}
            required
            min={1}
            max={LIMITS.peoplePerGroup}
            onChange={({ target }) => onChange({ groupSize: target.value })}
          />
        </div>
        <div className="group-names">
          {groups.map((group, index) => (
            <TextField
              key={group.id}
              label={`Name of group ${index + 1}`}
              value={group.name}
              required
              maxLength={LIMITS.nameChars}
              onChange={({ target }) =>
                onChange({ groups: replaced(draft.groups, { ...group, name: target.value }) })
              }
            />
          ))}
        </div>
      </div>
    </Panel>
  );
}
