import type { Question } from '@tutti/conversation';
import type { Part } from '@tutti/rooms';
import { gist } from '../language/intent.ts';
import { keywords, listNames, plain } from '../language/words.ts';

const MAX_LISTED = 8;
const US = '(?:we|i|our group)';
const BAG = '(?:our|my) (?:inventory|bags?|pockets?|packs?)';

/** Each must end the turn, so that "what do we have to do?" is left to the topics. */
function wording(...ways: string[]): RegExp {
  const closer = '(?: (?:so far|now|right now|already|again|before|tonight|with (?:us|me)|on us))*';
  return new RegExp(`(?:^| )(?:${ways.join('|')})${closer}$`);
}

const ASKS = {
  inventory: wording(
    `(?:what|which)(?: items| things)?(?: do| have| are| am)? ${US}(?: are|'re|'ve| have)? (?:have|got|carry|carrying|hold|holding|collected)`,
    `what(?:'s| is| do ${US} have) in ${BAG}`,
    '(?:our|my) (?:inventory|items)',
  ),
  history: wording(
    `where(?: else)? (?:have ${US}|${US} have|we've|i've) been`,
    `(?:who|whom|what|which \\w+) (?:have ${US}|${US} have|did ${US}) (?:met|meet|seen|visit(?:ed)?)`,
    `where did ${US} (?:go|come from)`,
  ),
  place: wording('where (?:are we|am i)', "what(?:'s| is) this place", 'what place is this'),
  self: wording('who are you', "who(?:'s| is) (?:this|that|there)"),
};

/** An answer about the group or the scene, if that is what was asked. The brief is never drawn on. */
export function visitFact({ text, agent }: Question, part: Part): string | undefined {
  const asked = plain(gist(text));
  if (ASKS.inventory.test(asked)) return carried(part);
  if (ASKS.history.test(asked)) return travels(part);
  if (ASKS.place.test(asked)) return `This is ${part.scene.name}. ${part.scene.description}`.trim();
  return ASKS.self.test(asked) ? `I'm ${agent.name}.` : undefined;
}

/** A word on the thing that the group carries and has just named. */
export function itemFact(text: string, { inventory }: Part): string | undefined {
  const said = keywords(text);
  // People shorten "Brass tuning fork" to its last word.
  const item = inventory.find(({ name }) => said.has([...keywords(name)].at(-1) ?? ''));
  return item && `I see you have ${withArticle(item.name)}. ${item.description}`.trim();
}

function carried({ inventory }: Part): string {
  if (inventory.length === 0) return 'Your hands are empty, as far as I can see.';
  const names = inventory.map(({ name }) => withArticle(name));
  return `You are carrying ${listNames(names, MAX_LISTED)}.`;
}

function travels({ history }: Part): string {
  if (history.length === 0) return 'You came to me first.';
  const stops = new Set(history.map(({ scene, character }) => `${character} at ${scene}`));
  return `You have been to see ${listNames([...stops], MAX_LISTED)}.`;
}

function withArticle(name: string): string {
  return /^(?:the|an?|some) /i.test(name) ? name : `the ${name}`;
}
