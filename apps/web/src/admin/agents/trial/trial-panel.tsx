import { inviteRole, LIMITS, trial, type InviteRole, type Trial } from '@tutti/protocol';
import { useMutation } from '@tanstack/react-query';
import { History, MessageSquare, Mic, RotateCcw } from 'lucide-react';
import { lazy, useId, useRef, useState, type ReactNode } from 'react';
import { Button } from '../../../design/button.tsx';
import { Deferred } from '../../../design/error-page.tsx';
import { Callout, ErrorCallout, Loading } from '../../../design/feedback.tsx';
import { SelectField, TextField } from '../../../design/fields.tsx';
import { request } from '../../api.ts';
import { ROLE_LABELS } from '../../layout/wording.ts';
import { isSame } from '../draft/merge.ts';
import type { Draft } from '../draft/draft.ts';
import type { Editor } from '../draft/use-editor.ts';
import { agentPath } from '../queries.ts';
import './trial.css';

const TrialCall = lazy(() => import('./trial-call.tsx'));

const ROLES = inviteRole.options.map((value) => ({
  value,
  label: ROLE_LABELS[value],
  hint: value === 'host' ? 'You can approve tools.' : 'No host is there to approve tools.',
}));

interface Started extends Trial {
  byVoice: boolean;
}

interface TrialPanelProps {
  editor: Editor;
  /** Topics and documents are saved without the editor, which cannot tell if they changed. */
  besideKnowledge: boolean;
}

/** A call with the draft, which shows how the agent came to each reply. */
export function TrialPanel({ editor, besideKnowledge }: TrialPanelProps): ReactNode {
  const titleId = useId();
  const heading = useRef<HTMLHeadingElement>(null);
  const [role, setRole] = useState<InviteRole>('host');
  const [identity, setIdentity] = useState('');
  const [toolAnswer, setToolAnswer] = useState('Done.');
  const clientTools = editor.draft.tools.flatMap((tool) =>
    tool.kind === 'client' ? [tool.name] : [],
  );

  const start = useMutation({
    mutationFn: async (byVoice: boolean): Promise<Started | undefined> => {
      if (!(await editor.save())) return undefined;
      const terms = { role, identity: identity.trim() || undefined };
      return {
        ...trial.parse(await request('POST', agentPath(editor.base.agentId, 'trials'), terms)),
        byVoice,
      };
    },
  });
  const started = start.data;

  function startOver(): void {
    start.reset();
    heading.current?.focus();
  }

  return (
    <section className="trial card" aria-labelledby={titleId} data-started={started !== undefined}>
      <header>
        <h2 ref={heading} id={titleId} tabIndex={-1}>
          Try the draft
        </h2>
        {started && (
          <Button tone="quiet" size="small" icon={RotateCcw} onClick={startOver}>
            Start over
          </Button>
        )}
      </header>
      {started ? (
        <Deferred key={started.call.id} fallback={<Loading>Connecting…</Loading>}>
          <StaleNote draft={editor.draft} always={besideKnowledge} />
          <TrialCall {...started} clientTools={clientTools} toolAnswer={toolAnswer} />
        </Deferred>
      ) : (
        <div className="stack">
          <p className="soft">
            Talk to the agent as it stands here, and see the topics, tools and timings behind each
            reply. Starting saves the draft.
          </p>
          <SelectField label="Your role" value={role} choices={ROLES} onChange={setRole} />
          <TextField
            label="Your identity (optional)"
            hint="Use the same one twice to try its memory."
            value={identity}
            maxLength={LIMITS.nameChars}
            onChange={({ target }) => setIdentity(target.value)}
          />
          {clientTools.length > 0 && (
            <TextField
              label="Result of client tools"
              hint="This page stands in for your app, and gives each of them this answer."
              value={toolAnswer}
              maxLength={LIMITS.toolResultChars}
              onChange={({ target }) => setToolAnswer(target.value)}
            />
          )}
          <ErrorCallout error={start.error} />
          <div className="trial-starts">
            <Button
              tone="primary"
              icon={MessageSquare}
              busy={start.isPending}
              onClick={() => start.mutate(false)}
            >
              By text
            </Button>
            <Button icon={Mic} busy={start.isPending} onClick={() => start.mutate(true)}>
              By voice
            </Button>
          </div>
        </div>
      )}
    </section>
  );
}

/** A call keeps the draft that it began with. */
function StaleNote({ draft, always }: { draft: Draft; always: boolean }): ReactNode {
  const [tried] = useState(draft);
  if (!always && isSame(tried, draft)) return null;
  return (
    <Callout tone="agent" icon={History} role="status">
      Start over to try changes made since this call began.
    </Callout>
  );
}
