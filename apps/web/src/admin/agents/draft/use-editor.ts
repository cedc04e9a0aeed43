import { useQueryClient } from '@tanstack/react-query';
import { agentDraft, hasCode, type AgentDraft } from '@tutti/protocol';
import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { createStore, useStore } from '../../../browser/store.ts';
import { toast, toastError } from '../../../design/toast.tsx';
import { request, useCommand } from '../../api.ts';
import { agentPath, draftQuery } from '../queries.ts';
import { checkDraft, draftOf, type Draft, type Problems } from './draft.ts';
import { mergeDrafts, type Conflict, type Side } from './merge.ts';
import { isEdited, keepEdits, keptEdits, unedited, type Edits } from './unsaved.ts';

const NO_PROBLEMS: Problems = new Map();

/** Someone else saved first, and changed some of the same fields. */
export interface Clash {
  theirs: AgentDraft;
  conflicts: Conflict[];
}

export interface Editor extends Edits {
  isUnsaved: boolean;
  isSaving: boolean;
  /** Empty until a save is refused, so that nobody is scolded for a field they have not reached. */
  problems: Problems;
  clash: Clash | undefined;
  change: (part: Partial<Draft>) => void;
  /** Resolves to whether everything is saved. If not, the page shows why. */
  save: () => Promise<boolean>;
  /** With no choices, leaves the clash for the next save. */
  settle: (choices?: Record<string, Side>) => void;
  /** Forgets the edits, and starts again from this draft. */
  restart: (from: AgentDraft) => void;
}

export function useEditor(latest: AgentDraft, onRefused: (problems: Problems) => void): Editor {
  const { agentId } = latest;
  const client = useQueryClient();
  const command = useCommand();
  // A store, so that a save that is under way sees what has been typed since it began.
  const [store] = useState(() => createStore(keptEdits(latest)));
  const edits = useStore(store);
  const [isSaving, setSaving] = useState(false);
  const [refusal, setRefusal] = useState<Problems>();
  const [clash, setClash] = useState<Clash>();

  function put(next: Edits): void {
    keepEdits(next);
    store.set(next);
  }

  function mergeWith(
    theirs: AgentDraft,
    choices?: Record<string, Side>,
  ): ReturnType<typeof mergeDrafts> {
    const { base, draft } = store.get();
    return mergeDrafts(
      { base: draftOf(base.config), mine: draft, theirs: draftOf(theirs.config) },
      choices,
    );
  }

  /** Takes in a newer draft, unless there are conflicts, which it gives. */
  function catchUp(theirs: AgentDraft): Conflict[] {
    const { merged, conflicts } = mergeWith(theirs);
    if (conflicts.length === 0) put({ base: theirs, draft: merged });
    return conflicts;
  }

  const follow = useEffectEvent(() => {
    if (latest.revision >= store.get().base.revision) catchUp(latest);
  });
  useEffect(() => follow(), [latest]);

  function refuse(problems: Problems, fromServer = NO_PROBLEMS): false {
    setRefusal(fromServer);
    onRefused(problems);
    return false;
  }

  async function send(): Promise<boolean> {
    const { base, draft } = store.get();
    if (!isEdited({ base, draft })) return true;
    const checked = checkDraft(draft);
    if (!checked.ok) return refuse(checked.problems);
    const path = agentPath(agentId, 'draft');
    try {
      const saved = agentDraft.parse(
        await command('PUT', path, { revision: base.revision, config: checked.config }),
      );
      const { merged } = mergeDrafts({
        base: draft,
        mine: store.get().draft,
        theirs: draftOf(saved.config),
      });
      put({ base: saved, draft: merged });
      client.setQueryData(draftQuery(agentId).queryKey, saved);
      setRefusal(undefined);
      return true;
    } catch (error) {
      if (hasCode(error, 'invalid_request') && error.details?.length) {
        const problems = new Map(
          error.details.map((detail) => [detail.path.replace(/^config\./, ''), detail.message]),
        );
        return refuse(problems, problems);
      }
      if (!hasCode(error, 'conflict')) throw error;
      const theirs = agentDraft.parse(await request('GET', path));
      if (theirs.revision === base.revision) throw error;
      const conflicts = catchUp(theirs);
      if (conflicts.length > 0) {
        setClash({ theirs, conflicts });
        return false;
      }
      toast('Someone else saved first. Their changes are merged with yours.');
      return send();
    }
  }

  async function save(): Promise<boolean> {
    setSaving(true);
    const isSaved = await send().catch(toastError);
    setSaving(false);
    return isSaved === true;
  }

  const problems = useMemo(() => {
    if (!refusal) return NO_PROBLEMS;
    const checked = checkDraft(edits.draft);
    return checked.ok ? refusal : new Map([...refusal, ...checked.problems]);
  }, [refusal, edits.draft]);

  return {
    ...edits,
    isUnsaved: isEdited(edits),
    isSaving,
    problems,
    clash,
    save,
    change(part) {
      const { base, draft } = store.get();
      put({ base, draft: { ...draft, ...part } });
      // Only the server can say whether its objection to a changed field still holds.
      setRefusal(
        refusal && new Map([...refusal].filter(([path]) => !((path.split('.')[0] ?? '') in part))),
      );
    },
    settle(choices) {
      setClash(undefined);
      if (!clash || !choices) return;
      put({ base: clash.theirs, draft: mergeWith(clash.theirs, choices).merged });
      void save();
    },
    restart(from) {
      put(unedited(from));
      setRefusal(undefined);
    },
  };
}
