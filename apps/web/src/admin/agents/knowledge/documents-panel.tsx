import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import {
  documentRecord,
  documentSummary,
  documentUpload,
  LIMITS,
  type DocumentSummary,
} from '@tutti/protocol';
import { FileText, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { Dialog } from '../../../design/dialog.tsx';
import { Empty, Loading } from '../../../design/feedback.tsx';
import { formatDateTime } from '../../../design/time.ts';
import { listQuery, recordQuery, request } from '../../api.ts';
import { Panel } from '../../layout/page.tsx';
import { QueryError, RecordList, RecordRow } from '../../layout/record-list.tsx';
import { count } from '../../layout/wording.ts';
import { DeleteButton } from './delete-button.tsx';
import { UploadDialog, type Upload, type Uploaded } from '../../layout/upload-dialog.tsx';

type Open =
  { kind: 'upload'; replacing?: DocumentSummary } | { kind: 'read'; document: DocumentSummary };

const FILE_FIELD = {
  label: 'Text or Markdown file',
  accept: '.md,.markdown,.txt,text/plain,text/markdown',
  hint: `Up to ${LIMITS.documentChars.toLocaleString()} characters. Headings help the agent to find the right paragraph.`,
};

export function DocumentsPanel({ path }: { path: string }): ReactNode {
  const documents = useInfiniteQuery(listQuery(path, documentSummary));
  const [open, setOpen] = useState<Open>();
  const close = (): void => setOpen(undefined);

  async function send(upload: Upload, replacing?: DocumentSummary): Promise<Uploaded> {
    const { bytes, query } = upload;
    if (replacing) query.set('revision', String(replacing.revision));
    // The end of a long name is kept, since its extension tells text from Markdown.
    else query.set('name', upload.name.slice(-LIMITS.nameChars));
    const answer = replacing
      ? await request('PUT', `${path}/${replacing.id}?${query.toString()}`, bytes)
      : await request('POST', `${path}?${query.toString()}`, bytes);
    const { name, characters, warnings } = documentUpload.parse(answer);
    return {
      summary: `${name} is in the draft, with ${count(characters, 'character')}.`,
      warnings,
    };
  }

  const row = (document: DocumentSummary): ReactNode => (
    <RecordRow
      key={document.id}
      title={<bdi>{document.name}</bdi>}
      detail={`${count(document.characters, 'character')} · ${formatDateTime(document.updatedAt)}`}
    >
      <div className="row">
        <Button
          size="small"
          aria-label={`Read ${document.name}`}
          onClick={() => setOpen({ kind: 'read', document })}
        >
          Read
        </Button>
        <Button
          size="small"
          aria-label={`Replace ${document.name}`}
          onClick={() => setOpen({ kind: 'upload', replacing: document })}
        >
          Replace
        </Button>
        <DeleteButton noun="document" path={path} record={document} />
      </div>
    </RecordRow>
  );
  return (
    <Panel
      title="Documents"
      actions={
        <Button size="small" icon={Plus} onClick={() => setOpen({ kind: 'upload' })}>
          Add a document
        </Button>
      }
    >
      <RecordList
        noun="documents"
        query={documents}
        empty={
          <Empty icon={FileText} title="No documents yet">
            Add a handbook or a policy, and the agent answers from its paragraphs.
          </Empty>
        }
      >
        {row}
      </RecordList>
      {open?.kind === 'upload' && (
        <UploadDialog
          title={open.replacing ? `Replace ${open.replacing.name}` : 'Add a document'}
          submitLabel="Upload"
          field={FILE_FIELD}
          onUpload={(upload) => send(upload, open.replacing)}
          onClose={close}
        />
      )}
      {open?.kind === 'read' && (
        <Dialog wide title={<bdi>{open.document.name}</bdi>} onClose={close}>
          <DocumentText path={`${path}/${open.document.id}`} />
        </Dialog>
      )}
    </Panel>
  );
}

function DocumentText({ path }: { path: string }): ReactNode {
  const query = useQuery(recordQuery(path, documentRecord));
  if (query.isPending) return <Loading>Loading the document…</Loading>;
  if (!query.data) return <QueryError query={query} />;
  return (
    <p className="knowledge-text" dir="auto">
      {query.data.text}
    </p>
  );
}
