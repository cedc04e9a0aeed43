import type { TopicName } from './topics.ts';

export type Person = 'Maya' | 'Tom' | 'Priya' | 'Nora' | 'Noah' | 'Eva';

/** Marks the place in a line's text where the speaker pauses. */
export const PAUSE_MARK = ' | ';

export interface Line {
  speaker: Person;
  text: string;
  /** Whether a good colleague named Nova would answer it. */
  addressed: boolean;
  /** The topic that answers it, if one does. */
  topic?: TopicName;
  /** The length of the silence at the pause mark. */
  pauseMs?: number;
}

export type Scene =
  /** Each line waits for the one before, and for any answer to it. */
  | { form: 'turns'; lines: Line[] }
  /** The second line starts `afterMs` into the first. */
  | { form: 'overlap'; lines: [Line, Line]; afterMs: number }
  /** The second line starts `afterMs` into the answer to the first. */
  | { form: 'interjection'; lines: [Line, Line]; afterMs: number };

export const KINDS = [
  'name-first',
  'name-last',
  'name-inside',
  'mention',
  'to-others',
  'similar-name',
  'follow-up',
  'after-answer',
  'overlap',
  'two-questions',
  'pause',
  'barge-in',
  'stop',
  'backchannel',
] as const;
export type Kind = (typeof KINDS)[number];

export type Script = Record<Kind, Scene[]>;

export function ask(speaker: Person, text: string, topic?: TopicName): Line {
  return { speaker, text, addressed: true, topic };
}

export function say(speaker: Person, text: string): Line {
  return { speaker, text, addressed: false };
}

export function hesitate(speaker: Person, text: string, pauseMs: number, topic: TopicName): Line {
  return { ...ask(speaker, text, topic), pauseMs };
}

export function turns(...lines: Line[]): Scene {
  return { form: 'turns', lines };
}

/** A scene for each line. */
export function singly(...lines: Line[]): Scene[] {
  return lines.map((line) => turns(line));
}

export function overlap(first: Line, afterMs: number, second: Line): Scene {
  return { form: 'overlap', lines: [first, second], afterMs };
}

export function interject(question: Line, afterMs: number, interjection: Line): Scene {
  return { form: 'interjection', lines: [question, interjection], afterMs };
}

/** The words of a line, without the pause mark. */
export function spokenText(line: Line): string {
  return line.text.replace(PAUSE_MARK, ' ');
}
