import type { Part } from '@tutti/rooms';

/** A lighthouse keeper, visited by a group that has been to the ferry. */
export function partOf(changes: Partial<Part> = {}): Part {
  return {
    scene: { name: 'The Lamp Room', description: 'Salt on every pane.' },
    brief: 'You put the lamp out yourself, and must never admit it.',
    greeting: 'Mind the step.',
    groupName: 'Gulls',
    inventory: [{ name: 'Brass key', description: 'It is still warm.' }],
    history: [{ scene: 'The Ferry', character: 'Bram', given: ['Brass key'], taken: ['Coin'] }],
    sinceMs: 0,
    standing: 'lead',
    ...changes,
  };
}
