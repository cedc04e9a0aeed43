import type { ToolApproval } from '@tutti/protocol';
import { approvalsIn, hasHost } from '@tutti/rooms';
import { watchRoom } from './room-exchange.ts';
import type { ToolRoom } from './setup.ts';
import { ToolError } from './tool.ts';

/** Time for a host to notice and read it, and about as long as an asker will wait. */
export const APPROVAL_MS = 45_000;

function denied(why: string): ToolError {
  return new ToolError(`This needs a host's approval, and ${why}. It was not done.`, 'denied');
}

/** Resolves when a host allows it. */
export async function requireApproval(
  live: ToolRoom,
  asked: Omit<ToolApproval, 'expiresAtMs'>,
  closed: AbortSignal,
): Promise<void> {
  if (!hasHost(live.state)) throw denied('no host is in the call');
  const { id, askerId } = asked;
  const late = denied('no host answered in time');
  const lapse = new AbortController();
  const timer = setTimeout(() => lapse.abort(late), APPROVAL_MS);
  try {
    const request = { ...asked, expiresAtMs: live.elapsedMs + APPROVAL_MS };
    await live.execute({ type: 'seekApproval', request });
    await watchRoom(live, AbortSignal.any([closed, lapse.signal]), (state) => {
      const approval = approvalsIn(state).find((each) => each.request.id === id);
      if (!approval) throw late;
      if (approval.allowed) return true;
      if (approval.allowed === false) throw denied('a host refused');
      if (!state.participants.has(askerId)) throw denied('whoever asked has left');
      if (!hasHost(state)) throw denied('the last host has left');
      return undefined;
    });
  } finally {
    clearTimeout(timer);
    // If this fails, the sweeper clears it when it expires.
    live.execute({ type: 'closeApproval', id }).catch(() => undefined);
  }
}
