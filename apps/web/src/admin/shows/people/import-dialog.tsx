import { attendeeImport } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { request } from '../../api.ts';
import { UploadDialog, type Upload, type Uploaded } from '../../layout/upload-dialog.tsx';
import { count } from '../../layout/wording.ts';
import { SHOWS_PATH } from '../phases.tsx';

interface ImportDialogProps {
  showId: string;
  onClose: () => void;
}

export function ImportDialog({ showId, onClose }: ImportDialogProps): ReactNode {
  async function upload({ bytes, query }: Upload): Promise<Uploaded> {
    const path = `${SHOWS_PATH}/${showId}/attendees/import?${query.toString()}`;
    const { created, updated, warnings } = attendeeImport.parse(await request('POST', path, bytes));
    return { summary: `Added ${count(created, 'attendee')} and updated ${updated}.`, warnings };
  }

  return (
    <UploadDialog
      title="Import attendees"
      submitLabel="Import"
      field={{
        label: 'CSV file',
        accept: '.csv,.tsv,.txt,text/csv',
        hint: 'A Name column, and optionally Email and Group. People with no group fill the groups in order. A file with a mistake imports nobody.',
      }}
      onUpload={upload}
      onClose={onClose}
    />
  );
}
