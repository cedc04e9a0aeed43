import type { ChatMessage } from '../interfaces.ts';

/** Messages go this many at a time, so that the next turns start alike and reuse the context. */
const DROP_STEP = 8;

/** Drops the oldest messages until the rest fit. A last message that is too long keeps its end. */
export function fitHistory(
  messages: readonly ChatMessage[],
  fits: (messages: readonly ChatMessage[]) => boolean,
): readonly ChatMessage[] {
  for (let start = 0; start < messages.length;) {
    const kept = messages.slice(start);
    if (fits(kept)) return kept;
    start += kept.length > 2 * DROP_STEP ? DROP_STEP : 1;
  }
  const { role, content } = messages.at(-1) ?? { role: 'user', content: '' };
  for (let length = content.length; length > 0; length = Math.floor(length * 0.75)) {
    const kept = [{ role, content: content.slice(-length) }];
    if (fits(kept)) return kept;
  }
  if (fits([])) return [];
  throw new Error('the instructions do not fit in its context');
}
