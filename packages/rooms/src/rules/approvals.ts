import { TuttiError, type ToolApproval } from '@tutti/protocol';
import type { Approval, Change, LiveState } from '../state.ts';
import type { Commands } from './commands.ts';
import { requireHost } from './members.ts';

// A tool call that waits for a host is part of the call's state, so that a host who joins or
// reconnects, through any server, is shown it.

const MAX_APPROVALS = 10;

/** A host whose socket is down counts, since they have a while to come back. */
export function hasHost({ participants }: LiveState): boolean {
  return participants.values().some(({ role, observer }) => role === 'host' && !observer);
}

export function approvalsIn(state: LiveState): Approval[] {
  return state.room.approvals ?? [];
}

/** What hosts are shown, oldest first. */
export function pendingApprovals(state: LiveState): ToolApproval[] {
  return approvalsIn(state).flatMap(({ request, allowed }) => (allowed === null ? request : []));
}

export function seekApproval(state: LiveState, { request }: Commands['seekApproval']): Change {
  const approvals = approvalsIn(state);
  if (approvals.length >= MAX_APPROVALS) {
    throw new TuttiError('rate_limited', 'Too many requests are waiting for a host already.');
  }
  return withApprovals(state, [...approvals, { request, allowed: null }]);
}

/** The first answer stands. */
export function approve(state: LiveState, { by, id, allow }: Commands['approve']): Change {
  requireHost(state, by);
  const approvals = approvalsIn(state);
  const open = approvals.find(({ request, allowed }) => request.id === id && allowed === null);
  if (!open) throw new TuttiError('not_found', 'That request was answered already, or has lapsed.');
  return withApprovals(state, approvals.with(approvals.indexOf(open), { ...open, allowed: allow }));
}

export function closeApproval(state: LiveState, { id }: Commands['closeApproval']): Change {
  const approvals = approvalsIn(state);
  const others = approvals.filter(({ request }) => request.id !== id);
  return others.length === approvals.length ? {} : withApprovals(state, others);
}

function withApprovals({ room }: LiveState, approvals: Approval[]): Change {
  return { room: { ...room, approvals } };
}
