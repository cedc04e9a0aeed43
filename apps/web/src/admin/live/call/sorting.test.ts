import { expect, test } from 'vitest';
import { arrange, type Sorting } from './sorting.ts';

const good = { loss: 0, jitterMs: 1, roundTripMs: 20, transport: 'udp' as const };
const people = [
  { name: 'Ada', connected: true, quality: good, handRaisedAtMs: null },
  { name: 'Ben', connected: true, quality: { ...good, loss: 0.2 }, handRaisedAtMs: 900 },
  { name: 'Cy', connected: true, quality: null, handRaisedAtMs: 0 },
  { name: 'Adele', connected: false, quality: good, handRaisedAtMs: null },
];
const names = (search: string, sorting: Sorting) =>
  arrange(people, search, sorting).map(({ name }) => name);

test('the disconnected come first, then the poorly connected, then the rest as they joined', () => {
  expect(names('', 'connection')).toEqual(['Adele', 'Ben', 'Ada', 'Cy']);
});

test('hands are in the order that they went up', () => {
  expect(names('', 'hand')).toEqual(['Cy', 'Ben', 'Ada', 'Adele']);
});

test('a search ignores case and the spaces around it', () => {
  expect(names(' AD ', 'joined')).toEqual(['Ada', 'Adele']);
});
