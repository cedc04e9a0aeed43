import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { Dialog } from '../../../design/dialog.tsx';
import { useDescribe } from '../history/changes.tsx';
import { labelOf } from './field-names.ts';
import type { Conflict, Side } from './merge.ts';

const SIDES: [Side, string][] = [
  ['mine', 'Keep mine'],
  ['theirs', 'Take theirs'],
];

interface ClashDialogProps {
  conflicts: Conflict[];
  onSettle: (choices?: Record<string, Side>) => void;
}

export function ClashDialog({ conflicts, onSettle }: ClashDialogProps): ReactNode {
  const describe = useDescribe();
  const [choices, setChoices] = useState<Record<string, Side>>({});
  return (
    <Dialog title="Someone else saved first" wide onClose={() => onSettle()}>
      <p>You both changed these. Everything that only one of you changed is kept.</p>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSettle(choices);
        }}
      >
        {conflicts.map((conflict) => (
          <fieldset key={conflict.path} className="field clash">
            <legend>{labelOf(conflict.path)}</legend>
            <div className="pair">
              {SIDES.map(([side, label]) => (
                <label key={side}>
                  <span className="checkbox">
                    <input
                      type="radio"
                      name={conflict.path}
                      required
                      checked={choices[conflict.path] === side}
                      onChange={() => setChoices({ ...choices, [conflict.path]: side })}
                    />
                    <strong>{label}</strong>
                  </span>
                  <span dir="auto">{describe(conflict[side]) || 'None'}</span>
                </label>
              ))}
            </div>
          </fieldset>
        ))}
        <div className="row dialog-actions">
          <Button onClick={() => onSettle()}>Keep editing</Button>
          <Button type="submit" tone="primary">
            Merge and save
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
