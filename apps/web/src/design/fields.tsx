import { ChevronDown } from 'lucide-react';
import { useId, type ComponentProps, type ReactNode } from 'react';
import './fields.css';

interface TextFieldProps extends ComponentProps<'input'> {
  label: string;
  hint?: string;
  error?: string;
}

export function TextField({ label, hint, error, ...rest }: TextFieldProps): ReactNode {
  const id = useId();
  const note = error ?? hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        dir="auto"
        aria-invalid={error !== undefined}
        aria-describedby={note && `${id}-note`}
        {...rest}
      />
      {note && (
        <p key={note} id={`${id}-note`} className="field-note" role={error && 'alert'}>
          {note}
        </p>
      )}
    </div>
  );
}

export interface Choice<Value extends string> {
  value: Value;
  label: string;
  /** Shown under the field while this is the choice. */
  hint?: string;
}

interface SelectFieldProps<Value extends string> {
  label: string;
  value: Value;
  choices: readonly Choice<Value>[];
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string>({
  label,
  value,
  choices,
  onChange,
}: SelectFieldProps<Value>): ReactNode {
  const id = useId();
  const hint = choices.find((choice) => choice.value === value)?.hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="field-select">
        <select
          id={id}
          value={value}
          aria-describedby={hint && `${id}-note`}
          onChange={({ target }) => {
            const choice = choices[target.selectedIndex];
            if (choice) onChange(choice.value);
          }}
        >
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
        <ChevronDown aria-hidden />
      </div>
      {hint && (
        <p id={`${id}-note`} className="field-note">
          {hint}
        </p>
      )}
    </div>
  );
}

interface CheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export function Checkbox({ checked, onChange, children }: CheckboxProps): ReactNode {
  return (
    <label className="checkbox">
      <input
        type="checkbox"
        checked={checked}
        onChange={({ target }) => onChange(target.checked)}
      />
      <span>{children}</span>
    </label>
  );
}
