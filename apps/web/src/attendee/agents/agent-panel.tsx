import type { AgentControls, AgentSeat, Participant } from '@tutti/protocol';
import { startTransition, useOptimistic, type ReactNode } from 'react';
import { modeChoices, paceChoices } from '../../agent-settings/choices.ts';
import { Avatar } from '../../design/avatar.tsx';
import { Button } from '../../design/button.tsx';
import { Checkbox, SelectField } from '../../design/fields.tsx';
import { stateLabel } from './presence.ts';

interface AgentPanelProps {
  seat: AgentSeat;
  people: readonly Participant[];
  onControl: (change: Partial<AgentControls>) => Promise<void>;
  onRemove: () => void;
}

const EVERYONE = '';

export function AgentPanel({ seat, people, onControl, onRemove }: AgentPanelProps): ReactNode {
  const [controls, showChange] = useOptimistic(
    seat.controls,
    (known, change: Partial<AgentControls>) => ({ ...known, ...change }),
  );
  const { mode, pace, silenced, focusId, ignoredIds } = controls;

  function control(change: Partial<AgentControls>): void {
    startTransition(async () => {
      showChange(change);
      await onControl(change);
    });
  }

  function ignore(id: string, ignored: boolean): void {
    const others = ignoredIds.filter((other) => other !== id);
    control({ ignoredIds: ignored ? [...others, id] : others });
  }

  const focusLeft = focusId !== null && !people.some(({ id }) => id === focusId);
  return (
    <section className="agent-panel stack" aria-label={seat.name}>
      <header>
        <Avatar name={seat.name} isAgent />
        <div>
          <h3 className="truncate">
            <bdi>{seat.name}</bdi>
          </h3>
          <p className="soft">{stateLabel(seat)}</p>
        </div>
        <Button tone="warning" size="small" aria-label={`Remove ${seat.name}`} onClick={onRemove}>
          Remove
        </Button>
      </header>
      <div className="pair">
        <SelectField
          label="Mode"
          value={mode}
          choices={modeChoices}
          onChange={(value) => control({ mode: value })}
        />
        <SelectField
          label="Pace"
          value={pace}
          choices={paceChoices}
          onChange={(value) => control({ pace: value })}
        />
      </div>
      <Checkbox checked={silenced} onChange={(value) => control({ silenced: value })}>
        <strong>Silence</strong>
        <br />
        <span className="soft">It keeps listening and writing captions.</span>
      </Checkbox>
      <SelectField
        label="Focus on"
        value={focusId ?? EVERYONE}
        choices={[
          { value: EVERYONE, label: 'Everyone' },
          ...(focusLeft ? [{ value: focusId, label: 'Someone who has left' }] : []),
          ...people.map(({ id, name }) => ({ value: id, label: name })),
        ]}
        onChange={(value) => control({ focusId: value === EVERYONE ? null : value })}
      />
      <fieldset className="field">
        <legend>Ignore</legend>
        <div className="agent-panel-people">
          {people.map(({ id, name }) => (
            <Checkbox
              key={id}
              checked={ignoredIds.includes(id)}
              onChange={(ignored) => ignore(id, ignored)}
            >
              <bdi>{name}</bdi>
            </Checkbox>
          ))}
        </div>
        <p className="field-note">It neither answers these people nor stops for them.</p>
      </fieldset>
    </section>
  );
}
