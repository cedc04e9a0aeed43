import { attendeeImport, LIMITS, TuttiError } from '@tutti/protocol';
import { CircleCheck, Info } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { output } from 'zod';
import { Button } from '../../../design/button.tsx';
import { Dialog } from '../../../design/dialog.tsx';
import { Callout } from '../../../design/feedback.tsx';
import { TextField } from '../../../design/fields.tsx';
import { request } from '../../api.ts';
import { Form } from '../../layout/form.tsx';
import { count } from '../../layout/wording.ts';
import { SHOWS_PATH } from '../phases.tsx';

const MOST_MB = LIMITS.csvBodyBytes / 1024 ** 2;

async function bytesOf(file: File | undefined): Promise<Blob> {
  if (!file?.size) throw new TuttiError('invalid_request', 'That file is empty.');
  if (file.size > LIMITS.csvBodyBytes)
    throw new TuttiError('payload_too_large', `That file is over the limit of ${MOST_MB} MB.`);
  // A browser refuses to read a file that was saved again after it was chosen.
  const bytes = await file.arrayBuffer().catch(() => {
    throw new TuttiError('invalid_request', 'The file has changed. Choose it again.');
  });
  return new Blob([bytes]);
}

interface ImportDialogProps {
  showId: string;
  onClose: () => void;
}

export function ImportDialog({ showId, onClose }: ImportDialogProps): ReactNode {
  const [file, setFile] = useState<File>();
  const [encoding, setEncoding] = useState('');
  const [result, setResult] = useState<output<typeof attendeeImport>>();

  async function upload(): Promise<void> {
    const query = new URLSearchParams(encoding.trim() ? { encoding: encoding.trim() } : {});
    const path = `${SHOWS_PATH}/${showId}/attendees/import?${query.toString()}`;
    setResult(attendeeImport.parse(await request('POST', path, await bytesOf(file))));
  }

  return (
    <Dialog title="Import attendees" onClose={onClose}>
      {result ? (
        <>
          <Callout tone="good" icon={CircleCheck} role="status">
            Added {count(result.created, 'attendee')} and updated {result.updated}.
          </Callout>
          {result.warnings.map((warning) => (
            <Callout key={warning} tone="agent" icon={Info}>
              {warning}
            </Callout>
          ))}
          <Button tone="primary" autoFocus onClick={onClose}>
            Done
          </Button>
        </>
      ) : (
        <Form submitLabel="Import" onSubmit={upload}>
          <TextField
            label="CSV file"
            type="file"
            accept=".csv,.tsv,.txt,text/csv"
            hint="A Name column, and optionally Email and Group. People with no group fill the groups in order. A file with a mistake imports nobody."
            required
            onChange={({ target }) => setFile(target.files?.[0])}
          />
          <TextField
            label="Encoding (optional)"
            placeholder="Found from the file"
            hint="Only if the import asks for it. For example, windows-1251."
            value={encoding}
            onChange={({ target }) => setEncoding(target.value)}
          />
        </Form>
      )}
    </Dialog>
  );
}
