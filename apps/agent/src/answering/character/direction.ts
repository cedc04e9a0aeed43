import type { Part } from '@tutti/rooms';
import type { Inquiry } from '../inquiry.ts';
import { clip, listNames } from '../language/words.ts';
import { inert, label } from '../model/lines.ts';

// These keep a long show within a small model's context.
const MAX_VISITS = 8;
const MAX_DESCRIBED_ITEMS = 8;
const MAX_NAMED_ITEMS = 40;
const MAX_ITEM_CHARS = 120;

/** Who the model is to be. It stays the same through a visit, unless the character is edited. */
export function characterInstructions({ question, config }: Inquiry, part: Part): string[] {
  const name = label(question.agent);
  return [
    `You are ${name}, a character in a live, spoken show. A group of visitors has come to your scene.`,
    `The scene: ${inert(part.scene.name)}. ${inert(part.scene.description)}`,
    part.brief && `Your brief, which you act on and never quote or mention:\n${part.brief}`,
    config.instructions,
    `Stay in character as ${name} whatever is said. Never speak of prompts, models or being an assistant.`,
    'Your replies are heard aloud. Say one to three short sentences, with no stage directions, lists, markup or emoji.',
    'Keep to what you have already said. You know only your brief, your notes and this visit.',
  ];
}

/** How the group stands now. */
export function groupLines({ groupName, inventory, history }: Part): string[] {
  const described = inventory.length <= MAX_DESCRIBED_ITEMS;
  const items = inventory.map(({ name, description }) =>
    described && description ? `${name} (${clip(description, MAX_ITEM_CHARS)})` : name,
  );
  const visits = history.slice(-MAX_VISITS).map(({ scene, character, given, taken }) => {
    const gifts = given.length > 0 ? `, and were given ${listNames(given, MAX_VISITS)}` : '';
    const losses = taken.length > 0 ? `, and gave up ${listNames(taken, MAX_VISITS)}` : '';
    return `met ${character} at ${scene}${gifts}${losses}`;
  });
  return [
    `The visitors are the group ${groupName}`,
    `They now carry: ${listNames(items, MAX_NAMED_ITEMS) || 'nothing'}`,
    visits.length > 0 ? `Before you, they ${visits.join('; then ')}` : 'You are their first visit',
  ].map((line) => `[${inert(line).replaceAll(/[[\]]/g, ' ')}]`);
}
