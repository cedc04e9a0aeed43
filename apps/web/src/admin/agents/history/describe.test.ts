import { expect, test } from 'vitest';
import { describeValue } from './describe.ts';

const names = new Map([
  ['con_1', 'Deepgram EU'],
  ['default', 'Nova'],
]);

test('puts a chain one provider to a line, by the names of its connections', () => {
  const chain = [{ kind: 'remote', connectionId: 'con_1', model: 'default' }, { kind: 'local' }];
  expect(describeValue(chain, names)).toBe('Deepgram EU · model: default\nlocal');
});

test('words a tool, and leaves out what is not set', () => {
  const tool = { kind: 'hand_over', approval: false, agentIds: ['default', 'gone'], only: null };
  expect(describeValue([tool], names)).toBe('hand_over · approval: no · agents: Nova, gone');
  expect(describeValue(null, names)).toBe('');
});
