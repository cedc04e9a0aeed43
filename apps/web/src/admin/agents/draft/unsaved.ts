import type { AgentDraft } from '@tutti/protocol';
import { draftOf, type Draft } from './draft.ts';
import { isSame } from './merge.ts';

export interface Edits {
  /** The saved draft that they were made to. */
  base: AgentDraft;
  draft: Draft;
}

/** By agent id, so that neither another page nor a session that ends loses an edit. */
const kept = new Map<string, Edits>();

function warn(event: Event): void {
  event.preventDefault();
}

export function unedited(base: AgentDraft): Edits {
  return { base, draft: draftOf(base.config) };
}

export function isEdited({ base, draft }: Edits): boolean {
  return !isSame(draft, draftOf(base.config));
}

export function keepEdits(edits: Edits): void {
  if (isEdited(edits)) kept.set(edits.base.agentId, edits);
  else kept.delete(edits.base.agentId);
  if (kept.size > 0) addEventListener('beforeunload', warn);
  else removeEventListener('beforeunload', warn);
}

export function keptEdits(latest: AgentDraft): Edits {
  return kept.get(latest.agentId) ?? unedited(latest);
}

export function hasUnsavedEdits(agentId: string): boolean {
  return kept.has(agentId);
}
