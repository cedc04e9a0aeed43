import { LIMITS } from '@tutti/protocol';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { TextArea } from '../../design/fields.tsx';
import { FormDialog } from './form.tsx';

interface MessageDialogProps {
  title: string;
  noun: 'Cue' | 'Announcement';
  hint: string;
  onSend: (text: string) => Promise<unknown>;
  onClose: () => void;
}

export function MessageDialog({ noun, hint, onSend, ...dialog }: MessageDialogProps): ReactNode {
  const [text, setText] = useState('');
  const field = useRef<HTMLTextAreaElement>(null);
  // Not `autoFocus`, which acts before the dialog has opened.
  useEffect(() => field.current?.focus(), []);
  return (
    <FormDialog
      {...dialog}
      submitLabel={`Send ${noun.toLowerCase()}`}
      onSubmit={() => onSend(text)}
    >
      <TextArea
        ref={field}
        label={noun}
        hint={hint}
        value={text}
        required
        maxLength={LIMITS.announcementChars}
        onChange={({ target }) => setText(target.value)}
      />
    </FormDialog>
  );
}
