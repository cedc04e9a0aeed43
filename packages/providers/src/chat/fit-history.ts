import type { ChatTurn } from '../interfaces.ts';

/** Messages go this many at a time, so that the next turns start alike and reuse the context. */
const DROP_STEP = 8;

/**
 * Drops the oldest messages until the rest fit. The last question and the tool rounds after it stay:
 * if they are too long, the question keeps its end and each result its start.
 */
export function fitHistory(
  messages: readonly ChatTurn[],
  fits: (messages: readonly ChatTurn[]) => boolean,
): readonly ChatTurn[] {
  const questionAt = Math.max(
    0,
    messages.findLastIndex(({ role }) => role !== 'tools'),
  );
  for (let start = 0; start <= questionAt;) {
    const kept = messages.slice(start);
    if (fits(kept)) return kept;
    start += questionAt - start >= 2 * DROP_STEP ? DROP_STEP : 1;
  }
  const tail = messages.slice(questionAt);
  const longest = Math.max(0, ...tail.flatMap(textsOf).map(({ length }) => length));
  for (let length = longest; length > 0; length = Math.floor(length * 0.75)) {
    const kept = tail.map((turn) => shorten(turn, length));
    if (fits(kept)) return kept;
  }
  if (fits([])) return [];
  throw new Error('the instructions do not fit in its context');
}

function textsOf(turn: ChatTurn): string[] {
  return turn.role === 'tools' ? turn.exchanges.map(({ result }) => result) : [turn.content];
}

function shorten(turn: ChatTurn, maxChars: number): ChatTurn {
  if (turn.role !== 'tools') return { ...turn, content: turn.content.slice(-maxChars) };
  const exchanges = turn.exchanges.map(({ call, result }) => ({
    call,
    result: result.slice(0, maxChars),
  }));
  return { ...turn, exchanges };
}
