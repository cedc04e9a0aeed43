import { expect, test } from 'vitest';
import { deedOf } from './sentence.ts';

const ids = { callId: 'call_1', callName: 'Studio', participantId: 'p_1' };

test.each([
  ['participant.update', { ...ids, muted: true, participantName: 'Ada' }, 'muted Ada in Studio'],
  ['participant.update', { ...ids, role: 'actor' }, 'made someone an actor in Studio'],
  ['call.policy', { callId: 'gone', locked: false }, 'unlocked a call'],
  ['show.phase', { showName: 'Gala', phase: 'free_play' }, 'moved Gala to free play'],
  ['room.create', { name: '{call} $&' }, 'created the room {call} $&'],
  ['POST /later', {}, 'did POST /later'],
])('%s reads as a sentence', (action, details, deed) => {
  expect(deedOf({ action, details })).toBe(deed);
});
