import { useMutation } from '@tanstack/react-query';
import { type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { ErrorCallout } from '../../design/feedback.tsx';

interface FormProps {
  submitLabel: string;
  /** If it rejects, the form keeps what was typed and shows why. */
  onSubmit: () => Promise<unknown>;
  onDone?: () => void;
  /** A button beside the one that submits. */
  alternative?: ReactNode;
  children: ReactNode;
}

export function Form({
  submitLabel,
  onSubmit,
  onDone,
  alternative,
  children,
}: FormProps): ReactNode {
  const submit = useMutation({ mutationFn: onSubmit, onSuccess: onDone });
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!submit.isPending) submit.mutate();
      }}
    >
      {children}
      <ErrorCallout error={submit.error} />
      <div className="row dialog-actions">
        {alternative}
        <Button type="submit" tone="primary" busy={submit.isPending}>
          {submitLabel}
        </Button>
      </div>
    </form>
  );
}

interface FormDialogProps extends Omit<FormProps, 'onDone'> {
  title: ReactNode;
  onClose: () => void;
}

export function FormDialog({ title, onClose, ...form }: FormDialogProps): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form {...form} onDone={onClose} />
    </Dialog>
  );
}
