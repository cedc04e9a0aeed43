import { LIMITS, TuttiError } from '@tutti/protocol';
import { CircleCheck, Info } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { Dialog } from '../../design/dialog.tsx';
import { Callout } from '../../design/feedback.tsx';
import { TextField } from '../../design/fields.tsx';
import { Form } from './form.tsx';

const MOST_MB = LIMITS.csvBodyBytes / 1024 ** 2;

export interface Upload {
  name: string;
  bytes: Blob;
  /** It holds the encoding, if one was named. */
  query: URLSearchParams;
}

export interface Uploaded {
  summary: string;
  warnings: string[];
}

interface UploadDialogProps {
  title: string;
  submitLabel: string;
  field: { label: string; accept: string; hint: string };
  onUpload: (upload: Upload) => Promise<Uploaded>;
  onClose: () => void;
}

async function readChosen(file: File | undefined): Promise<Omit<Upload, 'query'>> {
  if (!file?.size) throw new TuttiError('invalid_request', 'That file is empty.');
  if (file.size > LIMITS.csvBodyBytes)
    throw new TuttiError('payload_too_large', `That file is over the limit of ${MOST_MB} MB.`);
  // A browser refuses to read a file that was saved again after it was chosen.
  const bytes = await file.arrayBuffer().catch(() => {
    throw new TuttiError('invalid_request', 'The file has changed. Choose it again.');
  });
  return { name: file.name, bytes: new Blob([bytes]) };
}

/** Sends a text file as its own bytes, and shows what came of it. */
export function UploadDialog(props: UploadDialogProps): ReactNode {
  const { title, submitLabel, field, onUpload, onClose } = props;
  const [file, setFile] = useState<File>();
  const [encoding, setEncoding] = useState('');
  const [result, setResult] = useState<Uploaded>();

  async function upload(): Promise<void> {
    const query = new URLSearchParams(encoding.trim() ? { encoding: encoding.trim() } : {});
    setResult(await onUpload({ ...(await readChosen(file)), query }));
  }

  return (
    <Dialog title={title} onClose={onClose}>
      {result ? (
        <>
          <Callout tone="good" icon={CircleCheck} role="status">
            {result.summary}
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
        <Form submitLabel={submitLabel} onSubmit={upload}>
          <TextField
            {...field}
            type="file"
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
