import { setImmediate } from 'node:timers/promises';
import {
  MAX_HISTORY_ENTRIES,
  type HistoryEntry,
  type Person,
  type Question,
} from '@tutti/conversation';
import { isAsking } from '../language/intent.ts';
import { clip, keywords, plain, sentences } from '../language/words.ts';
import type { Tools } from '../answerer.ts';

/** One sentence that a person said or typed. An agent's words are never remarks. */
export interface Remark {
  who: Person;
  atMs: number;
  text: string;
  keywords: ReadonlySet<string>;
  asking: boolean;
}

type Words = Pick<Remark, 'who' | 'atMs' | 'text'>;

const MAX_REMARK_CHARS = 300;
/** A history that begins later than this belongs to an agent that joined late or was restarted. */
const CALL_OPENING_MS = 10_000;
/** About three hours of talk. */
const MAX_OLDER_SEGMENTS = 2400;
/** Splitting gives way to audio after this many segments, which take a few milliseconds. */
const SEGMENTS_PER_TICK = 100;

/** An entry stays in the history for many questions, and is taken apart once. */
const remarksByEntry = new WeakMap<HistoryEntry, Remark[]>();

export function remarksIn(history: readonly HistoryEntry[], agent: Person): Remark[] {
  return history.flatMap((entry) => {
    if (entry.kind !== 'said' && entry.kind !== 'typed') return [];
    const remarks = remarksByEntry.get(entry) ?? split(entry, agent);
    remarksByEntry.set(entry, remarks);
    return remarks;
  });
}

/** What people said before the history begins. The transcript is read only if there is any such. */
export async function olderRemarks(
  { history, agent }: Question,
  tools: Pick<Tools, 'readTranscript'>,
): Promise<Remark[]> {
  const [first] = history;
  if (!first || (history.length < MAX_HISTORY_ENTRIES && first.atMs <= CALL_OPENING_MS)) return [];
  // A private exchange may outlive the shared entries around it, so it cannot mark the start.
  const startMs = (history.at(-MAX_HISTORY_ENTRIES) ?? first).atMs;
  const segments = (await tools.readTranscript())
    .filter((segment) => segment.role !== 'agent' && segment.startMs < startMs)
    .slice(-MAX_OLDER_SEGMENTS);
  const remarks: Remark[] = [];
  for (const [at, { participantId, speaker, startMs: atMs, text }] of segments.entries()) {
    if (at % SEGMENTS_PER_TICK === 0) await setImmediate();
    remarks.push(...split({ who: { id: participantId, name: speaker }, atMs, text }, agent));
  }
  return remarks;
}

function split({ who, atMs, text }: Words, agent: Person): Remark[] {
  return sentences(text).map((sentence) => {
    const bare = withoutAddress(sentence, agent.name);
    return {
      who,
      atMs,
      text: clip(bare, MAX_REMARK_CHARS),
      keywords: keywords(bare),
      asking: isAsking(bare) || isAsking(bare.replace(/^[^,\s]+, /, '')),
    };
  });
}

/** "Nova, remember that the launch is on Friday" states only its last part. */
function withoutAddress(sentence: string, agentName: string): string {
  const [start, name = ''] = /^(?:(?:hey|ok|okay),? )?([^,]+), /i.exec(sentence) ?? [];
  const rest = start && plain(name) === plain(agentName) ? sentence.slice(start.length) : sentence;
  return rest.replace(/^(?:please )?(?:remember|note)(?: that|[,:])? (?!to )/i, '');
}
