import { readFile } from 'node:fs/promises';
import type { HistoryEntry, Person, Question } from '@tutti/conversation';
import type { Segment, TopicInput } from '@tutti/protocol';
import type { Logger } from '@tutti/service';
import { readTable } from '@tutti/tables';
import { pino } from 'pino';
import type { Answerer } from '../answerer.ts';
import type { KnowledgeSource } from '../topics/knowledge.ts';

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
  const { readTranscript = () => Promise.resolve([]), signal, ...changes } = asking;
  const question = questionOf(text, changes);
  const reply = answerer.answer(
    question,
    { readTranscript },
    signal ?? new AbortController().signal,
  );
  return (await Array.fromAsync(reply)).join('');
}

/** A database with one agent's topics, which a test can change or take down. */
export class TopicShelf implements KnowledgeSource {
  contents: TopicInput[];
  down = false;
  queries = 0;

  constructor(contents: TopicInput[]) {
    this.contents = contents;
  }

  readonly agents: KnowledgeSource['agents'] = {
    get: (id) =>
      this.#give({ id, name: 'Nova', instructions: 'Be kind to gardeners.', createdAt: '' }),
  };

  readonly topics: KnowledgeSource['topics'] = {
    revision: () => this.#give(JSON.stringify(this.contents)),
    active: () =>
      this.#give(
        this.contents.map((topic) => ({ ...topic, id: topic.name, createdAt: '', updatedAt: '' })),
      ),
  };

  #give<T>(value: T): Promise<T> {
    this.queries++;
    return this.down ? Promise.reject(new Error('The database is down.')) : Promise.resolve(value);
  }
}

/** The very topics that the server seeds. */
export async function starterTopics(): Promise<TopicInput[]> {
  const file = new URL('../../../../server/src/topics/starter.csv', import.meta.url);
  const required = ['Name', 'Sample Questions', 'Content'];
  const { rows } = readTable(await readFile(file), { required, optional: [], maxRows: 100 });
  return rows.map((row) => ({
    name: row.cell('Name') ?? '',
    sampleQuestions: row.cell('Sample Questions')?.split('\n') ?? [],
    content: row.cell('Content') ?? '',
    active: true,
  }));
}

export function capturedLog(): { log: Logger; lines: string[] } {
  const lines: string[] = [];
  return { log: pino({}, { write: (line) => lines.push(line) }), lines };
}
