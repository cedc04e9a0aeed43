import type { PassageProgress } from '../messages.ts';
import type { Step } from '../step.ts';
import { ClauseSplitter } from './clauses.ts';
import { readable, speakable } from './speakable.ts';

export interface Clause {
  text: string;
  audio: { state: 'none' | 'asked' | 'failed' } | { state: 'ready'; durationMs: number };
  /** Set when its audio came with its words. While it is open, both may grow. */
  passage?: { id: number; open: boolean };
}

/** A model that runs on is cut off here, at about four minutes of speech. */
const MAX_CHARS = 4000;

/** Exactly what would be synthesised for a text that is written in one piece. */
export function spokenClauses(text: string, language: string): string[] {
  const script = new Script('', '', language);
  script.write(text);
  script.end();
  return script.clauses.map((clause) => speakable(clause.text, language));
}

/** The words of one reply as they are written, and the audio that has been made of them. */
export class Script {
  readonly clauses: Clause[] = [];
  /** The text as written, for a reply that is typed. */
  raw = '';
  complete = false;
  readonly #replyId: string;
  readonly #agentId: string;
  readonly #language: string;
  readonly #splitter = new ClauseSplitter();

  constructor(replyId: string, agentId: string, language: string) {
    this.#agentId = agentId;
    this.#replyId = replyId;
    this.#language = language;
  }

  write(text: string): void {
    if (this.complete) return;
    const kept = text.slice(0, MAX_CHARS - this.raw.length);
    this.raw += kept;
    this.#add(this.#splitter.push(kept));
    if (this.raw.length >= MAX_CHARS) this.end();
  }

  /** Makes a clause of what has been written, with no wait for the next word. */
  flush(): void {
    if (!this.complete) this.#add(this.#splitter.end());
  }

  end(): void {
    this.flush();
    this.complete = true;
    for (const { passage } of this.clauses) if (passage) passage.open = false;
  }

  streamed(id: number, { text, durationMs, ended }: PassageProgress): void {
    if (this.complete) return;
    const known = this.clauses.findIndex(({ passage }) => passage?.id === id);
    if (known < 0) this.flush();
    this.clauses[known < 0 ? this.clauses.length : known] = {
      text: text
        .slice(0, MAX_CHARS)
        .replaceAll(/[\s\p{Cc}]+/gu, ' ')
        .trim(),
      audio: { state: 'ready', durationMs },
      passage: { id, open: !ended },
    };
  }

  /** Has the clauses before index `count` synthesised, one at a time. */
  synthesizeUpTo(step: Step, count: number): void {
    const index = this.clauses.findIndex(({ audio }) => audio.state !== 'ready');
    const clause = this.clauses[index];
    if (index >= count || clause?.audio.state !== 'none') return;
    clause.audio = { state: 'asked' };
    step.emit({
      type: 'synthesize',
      replyId: this.#replyId,
      agentId: this.#agentId,
      clause: index,
      text: speakable(clause.text, this.#language),
    });
  }

  synthesized(index: number, durationMs: number | undefined): void {
    const clause = this.clauses[index];
    if (clause?.audio.state !== 'asked') return;
    clause.audio = durationMs === undefined ? { state: 'failed' } : { state: 'ready', durationMs };
  }

  textOf(from: number, to?: number): string {
    return this.clauses
      .slice(from, to)
      .map((clause) => clause.text)
      .join(' ');
  }

  #add(clauses: string[]): void {
    for (const text of clauses.map(readable)) {
      if (/[\p{L}\p{N}]/u.test(text)) this.clauses.push({ text, audio: { state: 'none' } });
    }
  }
}
