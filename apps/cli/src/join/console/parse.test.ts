import { expect, test } from 'vitest';
import { oneOf, parseLine, pick, unknownCommand } from './parse.ts';

test.each([
  ['  ', { type: 'blank' }],
  ['Either/or', { type: 'chat', text: 'Either/or' }],
  ['//etc is a folder', { type: 'chat', text: '/etc is a folder' }],
  ['/END\r', { type: 'command', name: 'end', argument: '' }],
  [' /give\t Brass  Key ', { type: 'command', name: 'give', argument: 'Brass  Key' }],
])('the line %j', (input, line) => {
  expect(parseLine(input)).toEqual(line);
});

const items = ['Key', 'Brass key', 'Brass lamp', 'Épée', 'Coin', 'Coin'].map((name, n) => ({
  id: `i${n}`,
  name,
}));

test.each([
  ['key', 'i0'],
  ['"brass  KEY"', 'i1'],
  ['la', 'i2'],
  ['epee', 'i3'],
  ['i5', 'i5'],
])('%s picks %s', (typed, id) => {
  expect(pick('item', typed, items).id).toBe(id);
});

test.each([
  ['brass', '"brass" could be Brass key, Brass lamp. Type more of the name.'],
  ['coin', '"coin" could be Coin (i4), Coin (i5). Give the id.'],
  ['amp', 'No item is called "amp". Choose from: Key, Brass key,'],
  ['', 'No item is called "".'],
])('%j picks nothing, and says why', (typed, message) => {
  expect(() => pick('item', typed, items)).toThrow(message);
});

test('a mistyped command or word gets a short hint', () => {
  const known = ['give', 'take', 'end'];
  expect(unknownCommand('giev', known).message).toBe(
    'There is no command /giev. Did you mean /give?',
  );
  expect(unknownCommand('', known).message).toContain('/help');
  expect(unknownCommand('z'.repeat(9000), known).message.length).toBeLessThan(100);
  expect(oneOf('ON', ['on', 'off'])).toBe('on');
  expect(() => oneOf('yes', ['on', 'off'])).toThrow('"yes" is not one of: on, off.');
});
