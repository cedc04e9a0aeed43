import { TuttiError } from '@tutti/protocol';
import { closest, distance } from 'fastest-levenshtein';

export type Line =
  | { type: 'blank' }
  | { type: 'chat'; text: string }
  | { type: 'command'; name: string; argument: string };

/** The first word in lower case, and the rest as it was typed. */
export function splitWord(text: string): [word: string, rest: string] {
  const end = text.search(/\s|$/);
  return [text.slice(0, end).toLowerCase(), text.slice(end).trim()];
}

export function parseLine(input: string): Line {
  const text = input.trim();
  if (text === '') return { type: 'blank' };
  if (text.startsWith('//')) return { type: 'chat', text: text.slice(1) };
  if (!text.startsWith('/')) return { type: 'chat', text };
  const [name, argument] = splitWord(text.slice(1));
  return { type: 'command', name, argument };
}

const MAX_QUOTED_CHARS = 40;
const MAX_LISTED = 10;
const MAX_TYPO_EDITS = 2;

export function mistake(message: string): TuttiError {
  return new TuttiError('invalid_request', message);
}

function shortened(text: string): string {
  return text.length > MAX_QUOTED_CHARS ? `${text.slice(0, MAX_QUOTED_CHARS)}…` : text;
}

function listed(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.slice(0, MAX_LISTED).join(', ') + more;
}

export function unknownCommand(name: string, known: readonly string[]): TuttiError {
  const typed = shortened(name);
  const nearest = closest(typed, known);
  const isTypo = distance(typed, nearest) <= Math.min(MAX_TYPO_EDITS, typed.length - 1);
  const hint = isTypo ? `Did you mean /${nearest}?` : '/help lists the commands.';
  return mistake(`There is no command /${typed}. ${hint}`);
}

export function oneOf<Word extends string>(typed: string, words: readonly Word[]): Word {
  const word = words.find((each) => each === typed.toLowerCase());
  if (word === undefined) throw mistake(`"${shortened(typed)}" is not one of: ${listed(words)}.`);
  return word;
}

/** Without case, accents or extra spaces. */
function folded(text: string): string {
  const bare = text.normalize('NFKD').replaceAll(/\p{M}/gu, '');
  return bare.toLowerCase().replaceAll(/\s+/g, ' ').trim();
}

/** The one that is meant: by its id, its name, or the start of any word of its name. */
export function pick<Named extends { id: string; name: string }>(
  kind: string,
  typed: string,
  candidates: readonly Named[],
): Named {
  const wanted = folded(typed.replace(/^"(.*)"$/, '$1'));
  const tests: ((candidate: Named) => boolean)[] = [
    ({ id, name }) => id === typed || name === typed,
    ({ name }) => folded(name) === wanted,
    ({ name }) => wanted !== '' && ` ${folded(name)}`.includes(` ${wanted}`),
  ];
  for (const test of tests) {
    const matches = candidates.filter(test);
    const [match] = matches;
    if (match && matches.length === 1) return match;
    if (!match) continue;
    const alike = new Set(matches.map(({ name }) => name)).size < matches.length;
    const names = matches.map(({ id, name }) => (alike ? `${name} (${id})` : name));
    const advice = alike ? 'Give the id.' : 'Type more of the name.';
    throw mistake(`"${shortened(typed)}" could be ${listed(names)}. ${advice}`);
  }
  const names = candidates.map(({ name }) => name);
  const choices = names.length > 0 ? `Choose from: ${listed(names)}.` : 'There are none.';
  throw mistake(`No ${kind} is called "${shortened(typed)}". ${choices}`);
}
