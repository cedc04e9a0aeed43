import { useId, type ComponentProps, type ReactNode } from 'react';
import './text-area.css';

interface TextAreaProps extends ComponentProps<'textarea'> {
  label: string;
  hint: string;
}

export function TextArea({ label, hint, ...rest }: TextAreaProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <textarea id={id} dir="auto" aria-describedby={`${id}-note`} {...rest} />
      <p id={`${id}-note`} className="field-note">
        {hint}
      </p>
    </div>
  );
}
