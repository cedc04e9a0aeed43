import { hasCode, topicRecord, TuttiError, type TopicRecord } from '@tutti/protocol';
import { useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { Dialog } from '../../../design/dialog.tsx';
import { request } from '../../api.ts';
import { Form } from '../../layout/form.tsx';
import { TopicFields } from './topic-fields.tsx';
import { changedFields, formOf, LABELS, readForm, rebase, type Field } from './topic-form.ts';

interface TopicDialogProps {
  /** Of the agent's topics. */
  path: string;
  /** Undefined for a new topic. */
  saved: TopicRecord | undefined;
  toolNames: readonly string[];
  onClose: () => void;
}

export function TopicDialog({ path, saved, toolNames, onClose }: TopicDialogProps): ReactNode {
  const [base, setBase] = useState(saved);
  const [form, setForm] = useState(() => formOf(saved));
  const [clashes, setClashes] = useState<Field[]>([]);
  const [tried, setTried] = useState(false);
  const [leaving, setLeaving] = useState(false);
  const reading = readForm(form);
  const theirs = formOf(base);

  async function save(): Promise<void> {
    setTried(true);
    if ('problems' in reading) throw new TuttiError('invalid_request', 'Check the fields above.');
    if (!base) {
      await request('POST', path, reading.topic);
      return;
    }
    try {
      await request('PATCH', `${path}/${base.id}`, { ...reading.topic, revision: base.revision });
    } catch (error) {
      if (hasCode(error, 'conflict')) await catchUp(base);
      if (!hasCode(error, 'not_found')) throw error;
      setBase(undefined);
      setClashes([]);
      throw new TuttiError('conflict', 'Someone has deleted this topic. You can add it again.');
    }
  }

  /** Returns only if nobody has changed the topic, in which case its name was the trouble. */
  async function catchUp(known: TopicRecord): Promise<void> {
    const latest = topicRecord.parse(await request('GET', `${path}/${known.id}`));
    if (latest.revision === known.revision) return;
    const merged = rebase(formOf(known), form, formOf(latest));
    setBase(latest);
    setForm(merged.form);
    setClashes(merged.clashes);
    throw new TuttiError(
      'conflict',
      merged.clashes.length > 0
        ? 'Someone else has changed this topic. Your words are kept, and saving again replaces theirs.'
        : 'Someone else has changed this topic. Their changes are now shown with yours. Save again.',
    );
  }

  if (leaving) {
    return (
      <Dialog key="leaving" title="Discard your changes?" onClose={() => setLeaving(false)}>
        <p>This topic has changes that are not saved.</p>
        <div className="row dialog-actions">
          <Button onClick={() => setLeaving(false)}>Keep editing</Button>
          <Button tone="danger" onClick={onClose}>
            Discard
          </Button>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog
      wide
      title={base ? 'Edit topic' : 'New topic'}
      onClose={() => (changedFields(theirs, form).length > 0 ? setLeaving(true) : onClose())}
    >
      <Form submitLabel={base ? 'Save topic' : 'Add topic'} onSubmit={save} onDone={onClose}>
        <TopicFields
          form={form}
          problems={tried && 'problems' in reading ? reading.problems : {}}
          toolNames={toolNames}
          onChange={(changes) => setForm({ ...form, ...changes })}
        />
        {clashes.map((field) => (
          <div key={field} className="knowledge-theirs">
            <strong>Their {LABELS[field].toLowerCase()}</strong>
            <p dir="auto">{String(theirs[field]) || 'None'}</p>
          </div>
        ))}
      </Form>
    </Dialog>
  );
}
