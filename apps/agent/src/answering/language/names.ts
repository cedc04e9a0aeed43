import type { Person } from '@tutti/conversation';
import { doubleMetaphone } from 'double-metaphone';
import { isFunctionWord, plain } from './words.ts';

/** What Whisper writes for "Tutti". */
const MISHEARD_TUTTI =
  /\b(?:t(?:oo|u|ou)[td]{1,2}(?:ie|ee|ey|i|y|e)|(?:2|two|too)[- ]?(?:d|t|tea|tee|dee))\b(?!')/gi;

export function respellTutti(text: string): string {
  return text.replaceAll(MISHEARD_TUTTI, 'Tutti');
}

/** The person meant by a spoken name: in full, by a part of it, or else by its sound. */
export function findPerson(spoken: string, people: readonly Person[]): Person | undefined {
  const wanted = plain(spoken);
  const parts = ({ name }: Person): string[] => plain(name).split(' ');
  const written =
    people.find(({ name }) => plain(name) === wanted) ??
    people.find((person) => parts(person).includes(wanted));
  if (written || isFunctionWord(wanted)) return written;
  const [sound] = doubleMetaphone(wanted);
  if (!sound) return undefined;
  return people.find((person) => parts(person).some((part) => doubleMetaphone(part)[0] === sound));
}
