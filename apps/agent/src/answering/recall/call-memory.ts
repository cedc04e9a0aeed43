import type { Person, Question } from '@tutti/conversation';
import type { Embedder } from '@tutti/providers';
import type { Tools } from '../answerer.ts';
import { gist } from '../language/intent.ts';
import { findPerson } from '../language/names.ts';
import { keywords } from '../language/words.ts';
import { quoteMention, quoteRemarks } from './quoting.ts';
import { keyRemarks } from './recap.ts';
import { olderRemarks, remarksIn, type Remark } from './remarks.ts';
import { findFact, mentions } from './search.ts';

/** About twenty seconds of speech. */
const RECAP_REMARKS = 4;
const QUOTED_REMARKS = 2;
const ANYONE = /^(?:we|they|people|(?:any|some|every)(?:one|body))$/;

/** What was said in the call, for one question. It reads the transcript at most once, and last. */
export class CallMemory {
  readonly #question: Question;
  readonly #tools: Pick<Tools, 'readTranscript'>;
  readonly #embedder: Embedder;
  #older: Promise<Remark[]> | undefined;

  constructor(question: Question, tools: Pick<Tools, 'readTranscript'>, embedder: Embedder) {
    this.#question = question;
    this.#tools = tools;
    this.#embedder = embedder;
  }

  recent(): Remark[] {
    return remarksIn(this.#question.history, this.#question.agent);
  }

  async all(): Promise<Remark[]> {
    this.#older ??= olderRemarks(this.#question, this.#tools);
    return [...(await this.#older), ...this.recent()];
  }

  /** A statement among these remarks that answers the question, as a quotation. */
  async fact(remarks: readonly Remark[]): Promise<string | undefined> {
    const { text, asker } = this.#question;
    const fact = await findFact(gist(text), remarks, this.#embedder);
    return fact && quoteMention(fact, asker);
  }

  async missed(): Promise<string> {
    const { asker } = this.#question;
    const key = keyRemarks(whileAway(await this.all(), this.#question), RECAP_REMARKS);
    if (key.length === 0) return 'I heard nothing of note before you joined.';
    return `Before you joined, ${quoteRemarks(key, asker)}`;
  }

  async summary(): Promise<string> {
    const key = keyRemarks(await this.all(), RECAP_REMARKS);
    if (key.length === 0) return "There isn't much to sum up yet.";
    return `So far, ${quoteRemarks(key, this.#question.asker).replace(/^You /, 'you ')}`;
  }

  /** What someone said, on a subject or last. Undefined when the name is nobody's in this call. */
  async quote(name: string, subject: string): Promise<string | undefined> {
    const recent = this.recent();
    const found =
      this.#quoteFrom(recent, name, subject) ?? this.#quoteFrom(await this.all(), name, subject);
    if (found) return found;
    const person = this.#identify(name, await this.all());
    if (!person) return undefined;
    const who = person.id === this.#question.asker.id ? 'you' : person.name;
    return `I haven't heard ${who} say anything${keywords(subject).size > 0 ? ' about that' : ''}.`;
  }

  #quoteFrom(remarks: readonly Remark[], name: string, subject: string): string | undefined {
    const person = this.#identify(name, remarks);
    if (!person && !ANYONE.test(name)) return undefined;
    const { asker } = this.#question;
    const byThem = ({ who }: Remark): boolean => !person || who.id === person.id;
    // The asker's own questions are mostly earlier tries at this one.
    const quotable = (remark: Remark): boolean =>
      byThem(remark) && !(remark.asking && remark.who.id === asker.id);

    if (keywords(subject).size === 0) {
      const theirs = remarks.filter(quotable);
      const last = theirs.findLast((remark) => remark.keywords.size > 0) ?? theirs.at(-1);
      const turn = theirs.filter(({ atMs }) => atMs === last?.atMs);
      return last && quoteRemarks(turn.slice(-2 * QUOTED_REMARKS), asker);
    }
    const found = mentions(subject, remarks).filter(({ remark }) => quotable(remark));
    const best = found.find(({ remark }) => !remark.asking) ?? found[0];
    if (!best || best.prompt) return best && quoteMention(best, asker);
    const equals = found.filter(
      ({ coverage, prompt, remark }) =>
        coverage === best.coverage && !prompt && remark.asking === best.remark.asking,
    );
    const chosen = equals.slice(0, QUOTED_REMARKS).map(({ remark }) => remark);
    return quoteRemarks(chosen.toReversed(), asker);
  }

  #identify(name: string, remarks: readonly Remark[]): Person | undefined {
    const { asker, people } = this.#question;
    if (name === 'i') return asker;
    if (ANYONE.test(name)) return undefined;
    const speakers = new Map(remarks.toReversed().map(({ who }) => [who.id, who]));
    if (name === 'he' || name === 'she') return speakers.values().find(({ id }) => id !== asker.id);
    return findPerson(name, [...speakers.values(), ...people]);
  }
}

/** What was said before the asker joined, and since they left if they had been here before. */
export function whileAway(remarks: readonly Remark[], { asker, history }: Question): Remark[] {
  const left = history.findLast(({ kind, who }) => kind === 'left' && who.id === asker.id);
  return remarks.filter(({ atMs }) => atMs >= (left?.atMs ?? 0) && atMs < asker.joinedAtMs);
}
