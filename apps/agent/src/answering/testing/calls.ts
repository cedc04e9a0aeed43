import { readFile } from 'node:fs/promises';
import type { HistoryEntry, Person, Question } from '@tutti/conversation';
import { topicInput, type Segment, type TopicInput } from '@tutti/protocol';
import type { Logger } from '@tutti/service';
import { readTable } from '@tutti/tables';
import { pino } from 'pino';
import type { Answerer, Tools } from '../answerer.ts';

export const nova: Person = { id: 'nova', name: 'Nova' };
export const alice: Person = { id: 'alice', name: 'Alice' };
export const bob: Person = { id: 'bob', name: 'Bob Stone' };
export const carol: Person = { id: 'carol', name: 'Carol' };

export function said(who: Person, atMs: number, text: string): HistoryEntry {
  return { kind: 'said', who, atMs, text };
}

export function replied(who: Person, atMs: number, text: string): HistoryEntry {
  return { kind: 'replied', who, atMs, text, interrupted: false };
}

export function stored(who: Person, startMs: number, text: string): Segment {
  const speaker = { participantId: who.id, speaker: who.name };
  const role = who === nova ? 'agent' : 'attendee';
  return { ...speaker, role, id: `s${startMs}`, kind: 'speech', text, startMs, endMs: startMs };
}

export interface Asking extends Partial<Question> {
  readTranscript?: () => Promise<Segment[]>;
  whenWanted?: Tools['whenWanted'];
  signal?: AbortSignal;
}

/** By default Alice asks, alone with Nova at the start of a call. */
export function questionOf(text: string, changes: Partial<Question> = {}): Question {
  return {
    agent: nova,
    asker: { ...alice, joinedAtMs: 0 },
    text,
    private: false,
    people: [alice],
    otherAgents: [],
    history: [],
    ...changes,
  };
}

export async function ask(answerer: Answerer, text: string, asking: Asking = {}): Promise<string> {
  const {
    readTranscript = () => Promise.resolve([]),
    whenWanted = (work) => work(),
    signal,
    ...changes
  } = asking;
  const question = questionOf(text, changes);
  const reply = answerer.answer(
    question,
    { readTranscript, whenWanted },
    signal ?? new AbortController().signal,
  );
  return (await Array.fromAsync(reply)).join('');
}

/** The very topics that the server seeds. */
export async function starterTopics(): Promise<TopicInput[]> {
  const file = new URL('../../../../server/src/topics/starter.csv', import.meta.url);
  const required = ['Name', 'Sample Questions', 'Content'];
  const { rows } = readTable(await readFile(file), { required, optional: [], maxRows: 100 });
  return rows.map((row) =>
    topicInput.parse({
      name: row.cell('Name') ?? '',
      sampleQuestions: row.cell('Sample Questions')?.split('\n') ?? [],
      content: row.cell('Content') ?? '',
      active: true,
    }),
  );
}

export function capturedLog(): { log: Logger; lines: string[] } {
  const lines: string[] = [];
  return { log: pino({}, { write: (line) => lines.push(line) }), lines };
}
