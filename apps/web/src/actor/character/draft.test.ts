import { expect, test } from 'vitest';
import { differences } from './draft.ts';

const saved = { name: 'The Keeper', brief: 'Gruff.', greeting: 'Who goes there?' };

test('only what was changed is sent, and an emptied field counts', () => {
  expect(differences({ name: 'The Keeper', greeting: '' }, saved)).toEqual({ greeting: '' });
});

test('what was typed while a save was under way is still a draft after it', () => {
  const sent = { name: 'Old Tom', brief: 'Gruff, but' };
  expect(differences({ ...sent, brief: 'Gruff, but kind.' }, sent)).toEqual({
    brief: 'Gruff, but kind.',
  });
});
