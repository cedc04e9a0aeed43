import { useInfiniteQuery, useQuery, useQueryClient } from '@tanstack/react-query';
import { agentDraft, hasCode, versionSummary, type VersionSummary } from '@tutti/protocol';
import { Diff, History, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { ConfirmDialog } from '../../../design/confirm-dialog.tsx';
import { Dialog } from '../../../design/dialog.tsx';
import { Badge, Empty, Loading } from '../../../design/feedback.tsx';
import { formatDateTime } from '../../../design/time.ts';
import { toast } from '../../../design/toast.tsx';
import { listQuery, useCommand } from '../../api.ts';
import { QueryError, RecordList, RecordRow } from '../../layout/record-list.tsx';
import { refreshRecords } from '../../session/query-client.ts';
import type { Editor } from '../draft/use-editor.ts';
import { agentPath, versionQuery } from '../queries.ts';
import { Changes } from './changes.tsx';

export function HistoryTab({ editor }: { editor: Editor }): ReactNode {
  const versions = useInfiniteQuery(
    listQuery(agentPath(editor.base.agentId, 'versions'), versionSummary),
  );
  return (
    <RecordList
      noun="versions"
      query={versions}
      empty={
        <Empty icon={History} title="No versions yet">
          Each time you publish makes one.
        </Empty>
      }
    >
      {(version) => <VersionRow key={version.id} version={version} editor={editor} />}
    </RecordList>
  );
}

function VersionRow({ version, editor }: { version: VersionSummary; editor: Editor }): ReactNode {
  const client = useQueryClient();
  const command = useCommand();
  const [doing, setDoing] = useState<'compare' | 'roll back'>();
  const { number, note, author, createdAt } = version;
  const { agentId, revision, publishedNumber, changed } = editor.base;
  const hasDraft = editor.isUnsaved || changed.config || changed.knowledge;
  const close = (): void => setDoing(undefined);

  async function rollBack(): Promise<void> {
    try {
      const draft = agentDraft.parse(
        await command('POST', agentPath(agentId, 'rollback'), { revision, number }),
      );
      editor.restart(draft);
      toast(`Version ${draft.publishedNumber}, a copy of version ${number}, is published.`);
    } catch (error) {
      if (hasCode(error, 'conflict')) refreshRecords(client);
      throw error;
    }
  }

  return (
    <RecordRow
      title={
        <>
          Version {number}
          {number === publishedNumber && <Badge tone="good">Live</Badge>}
        </>
      }
      detail={
        <>
          {note && <bdi className="version-note">{note}</bdi>}
          <bdi>{author}</bdi> · {formatDateTime(createdAt)}
        </>
      }
    >
      <div className="row">
        {number > 1 && (
          <Button
            size="small"
            icon={Diff}
            aria-label={`Changes in version ${number}`}
            onClick={() => setDoing('compare')}
          >
            Changes
          </Button>
        )}
        {(number !== publishedNumber || hasDraft) && (
          <Button
            size="small"
            icon={Undo2}
            aria-label={`Roll back to version ${number}`}
            onClick={() => setDoing('roll back')}
          >
            Roll back
          </Button>
        )}
      </div>
      {doing === 'compare' && (
        <Dialog title={`Changes in version ${number}`} wide onClose={close}>
          <VersionChanges agentId={agentId} number={number} />
        </Dialog>
      )}
      {doing === 'roll back' && (
        <ConfirmDialog
          title={`Roll back to version ${number}?`}
          confirmLabel="Roll back and publish"
          tone={hasDraft ? 'danger' : 'primary'}
          onConfirm={rollBack}
          onClose={close}
        >
          A copy of it, with its topics and documents, is published as version {publishedNumber + 1}
          . {hasDraft && <strong>The draft’s unpublished changes are lost.</strong>}
        </ConfirmDialog>
      )}
    </RecordRow>
  );
}

function VersionChanges({ agentId, number }: { agentId: string; number: number }): ReactNode {
  const before = useQuery(versionQuery(agentId, number - 1));
  const after = useQuery(versionQuery(agentId, number));
  const failed = [before, after].find(({ isError }) => isError);
  if (failed) return <QueryError query={failed} />;
  if (!before.data || !after.data) return <Loading>Comparing…</Loading>;
  return (
    <Changes
      before={before.data.config}
      after={after.data.config}
      knowledge={before.data.knowledgeHash !== after.data.knowledgeHash}
    />
  );
}
