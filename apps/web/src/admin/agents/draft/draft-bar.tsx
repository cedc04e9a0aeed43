import { useQuery, useQueryClient } from '@tanstack/react-query';
import { agentDraft, hasCode, LIMITS, type AgentDraft } from '@tutti/protocol';
import { CircleCheck, CircleDashed, PencilLine } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { ConfirmDialog } from '../../../design/confirm-dialog.tsx';
import { Dialog } from '../../../design/dialog.tsx';
import { Loading } from '../../../design/feedback.tsx';
import { TextField } from '../../../design/fields.tsx';
import { toast } from '../../../design/toast.tsx';
import { request } from '../../api.ts';
import { Form } from '../../layout/form.tsx';
import { QueryError } from '../../layout/record-list.tsx';
import { refreshRecords } from '../../session/query-client.ts';
import { Changes } from '../history/changes.tsx';
import { agentPath, versionQuery } from '../queries.ts';
import type { Editor } from './use-editor.ts';

const STANDINGS = {
  unsaved: { icon: PencilLine, label: 'Unsaved changes' },
  unpublished: { icon: CircleDashed, label: 'Saved, not published' },
  published: { icon: CircleCheck, label: 'Published' },
};

function standingOf({ isUnsaved, base: { changed } }: Editor): keyof typeof STANDINGS {
  if (isUnsaved) return 'unsaved';
  return changed.config || changed.knowledge ? 'unpublished' : 'published';
}

/** Says where the draft stands, and moves it on. It is in view on every tab. */
export function DraftBar({ editor }: { editor: Editor }): ReactNode {
  const [asking, setAsking] = useState<'discard' | 'publish'>();
  const standing = standingOf(editor);
  const { icon: Icon, label } = STANDINGS[standing];
  const close = (): void => setAsking(undefined);
  // Not `disabled`, which would drop the keyboard's focus as soon as the work is done.
  const idle = { 'aria-disabled': true, onClick: undefined };
  return (
    <div className="draft-bar card" data-standing={standing}>
      <p role="status">
        <Icon aria-hidden />
        <strong>{label}</strong>
      </p>
      <div className="row">
        {editor.isUnsaved && (
          <Button tone="quiet" size="small" onClick={() => setAsking('discard')}>
            Discard
          </Button>
        )}
        <Button
          size="small"
          busy={editor.isSaving}
          onClick={() => void editor.save()}
          {...(!editor.isUnsaved && idle)}
        >
          Save draft
        </Button>
        <Button
          tone="primary"
          size="small"
          onClick={() => void editor.save().then((isSaved) => isSaved && setAsking('publish'))}
          {...((standing === 'published' || editor.isSaving) && idle)}
        >
          Publish
        </Button>
      </div>
      {asking === 'publish' && <PublishDialog saved={editor.base} onClose={close} />}
      {asking === 'discard' && (
        <ConfirmDialog
          title="Discard your changes?"
          confirmLabel="Discard changes"
          onConfirm={async () => editor.restart(editor.base)}
          onClose={close}
        >
          The editor goes back to the draft as it was last saved.
        </ConfirmDialog>
      )}
    </div>
  );
}

function PublishDialog({ saved, onClose }: { saved: AgentDraft; onClose: () => void }): ReactNode {
  const client = useQueryClient();
  const [note, setNote] = useState('');
  const { agentId, revision, publishedNumber } = saved;
  const live = useQuery(versionQuery(agentId, publishedNumber));

  async function publish(): Promise<void> {
    try {
      const answer = await request('POST', agentPath(agentId, 'publish'), {
        revision,
        note: note.trim(),
      });
      toast(`Version ${agentDraft.parse(answer).publishedNumber} is published.`);
    } catch (error) {
      if (!hasCode(error, 'conflict')) throw error;
      refreshRecords(client);
      throw new Error(
        'Someone else has just changed the draft. Check the list again before you publish.',
        { cause: error },
      );
    }
  }

  return (
    <Dialog title="Publish the draft" wide onClose={onClose}>
      <p className="soft">New calls get it at once. Calls under way keep their version.</p>
      <QueryError query={live} />
      {live.isPending && <Loading>Comparing…</Loading>}
      {live.data && (
        <Changes
          before={live.data.config}
          after={saved.config}
          knowledge={saved.changed.knowledge}
        />
      )}
      <Form
        submitLabel={`Publish version ${publishedNumber + 1}`}
        onSubmit={publish}
        onDone={onClose}
      >
        <TextField
          label="Note (optional)"
          hint="What changed and why, for the history."
          value={note}
          maxLength={LIMITS.descriptionChars}
          onChange={({ target }) => setNote(target.value)}
        />
      </Form>
    </Dialog>
  );
}
