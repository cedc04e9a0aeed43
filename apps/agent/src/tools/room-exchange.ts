import type { LiveState, Notice } from '@tutti/rooms';
import type { ToolRoom } from './setup.ts';
import { ToolError, type ToolUse } from './tool.ts';

/** Resolves with the first thing that `look` finds, now or at a change or a notice. It may throw. */
export async function watchRoom<Found>(
  live: ToolRoom,
  signal: AbortSignal,
  look: (state: LiveState, notice?: Notice) => Found | undefined,
): Promise<Found> {
  signal.throwIfAborted();
  const { promise, resolve, reject } = Promise.withResolvers<Found>();
  const onNotice = (notice?: Notice): void => {
    try {
      const found = look(live.state, notice);
      if (found !== undefined) resolve(found);
    } catch (error) {
      reject(error);
    }
  };
  const onChange = (): void => onNotice();
  const onAbort = (): void => reject(signal.reason);
  live.on('change', onChange).on('notice', onNotice);
  signal.addEventListener('abort', onAbort);
  onChange();
  try {
    return await promise;
  } finally {
    live.off('change', onChange).off('notice', onNotice);
    signal.removeEventListener('abort', onAbort);
  }
}

interface Errand {
  request: Notice;
  /** The one participant whose answer counts, or null for a show's director. */
  fromId: string | null;
  /** Throws when no answer can come any more. */
  requireHope?: (state: LiveState) => void;
}

/** Has another process do a tool's work, and gives its answer. */
export async function sendErrand(
  live: ToolRoom,
  { id, signal }: ToolUse,
  { request, fromId, requireHope }: Errand,
): Promise<string> {
  const answered = watchRoom(live, signal, (state, notice) => {
    if (notice?.type === 'tool-answer' && notice.answer.id === id && notice.fromId === fromId)
      return notice.answer;
    requireHope?.(state);
    return undefined;
  });
  const [{ ok, content }] = await Promise.all([answered, live.publish(request)]);
  if (!ok) throw new ToolError(content || 'The tool failed, and gave no reason.');
  return content;
}
