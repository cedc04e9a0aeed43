import type { ShowSession } from '@tutti/client/show';
import { LIMITS, type Character } from '@tutti/protocol';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { Button } from '../../design/button.tsx';
import { ErrorCallout } from '../../design/feedback.tsx';
import { TextArea, TextField } from '../../design/fields.tsx';
import { nameProblem } from '../../design/name-check.ts';
import { toast } from '../../design/toast.tsx';
import { differences, type Draft } from './draft.ts';

interface CharacterFormProps {
  session: ShowSession;
  saved: Character;
}

export function CharacterForm({ session, saved }: CharacterFormProps): ReactNode {
  const [draft, setDraft] = useState<Draft>({});
  const [attempt, setAttempt] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  const shown = { ...saved, ...draft };
  const changes = differences(draft, saved);
  const changed = Object.keys(changes).length > 0;
  const problem = nameProblem(shown.name);

  function save(event: SubmitEvent): void {
    event.preventDefault();
    if (problem || attempt.busy) return;
    setAttempt({ busy: true });
    session.editCharacter(changes).then(
      () => {
        setDraft((typedSince) => differences(typedSince, draft));
        setAttempt({ busy: false });
        toast('Character saved.');
      },
      (error: unknown) => setAttempt({ busy: false, error }),
    );
  }

  return (
    <form className="theatre-panel" onSubmit={save}>
      <TextField
        label="Character name"
        hint="The audience sees this."
        error={problem}
        maxLength={LIMITS.nameChars}
        value={shown.name}
        onChange={({ target }) => setDraft({ ...draft, name: target.value })}
      />
      <TextArea
        label="Brief"
        hint="Who you are and what you want. An understudy plays from this."
        rows={7}
        maxLength={LIMITS.briefChars}
        value={shown.brief}
        onChange={({ target }) => setDraft({ ...draft, brief: target.value })}
      />
      <TextArea
        label="Greeting"
        hint="What an AI says first when a group arrives."
        rows={2}
        maxLength={LIMITS.descriptionChars}
        value={shown.greeting}
        onChange={({ target }) => setDraft({ ...draft, greeting: target.value })}
      />
      <ErrorCallout error={attempt.error} />
      <div className="row">
        <Button type="submit" tone="primary" busy={attempt.busy}>
          Save
        </Button>
        {changed && (
          <Button tone="quiet" onClick={() => setDraft({})}>
            Discard changes
          </Button>
        )}
      </div>
    </form>
  );
}
