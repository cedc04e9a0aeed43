import { expect, test } from 'vitest';
import { MAX_ITEMS_OF_A_TYPE, withItem, withOlderChat } from './feed.ts';

const item = (type: string, startMs: number) => ({ type, id: type + startMs, text: 'Hi', startMs });
const many = (type: string, count: number, fromMs: number) =>
  Array.from({ length: count }, (_, n) => item(type, fromMs + n));

test('talk does not push chat out of the feed', () => {
  const feed = many('caption', 600, 1).reduce(withItem, [item('chat', 0)]);
  expect(feed).toEqual([item('chat', 0), ...many('caption', MAX_ITEMS_OF_A_TYPE, 101)]);
});

test('older chat goes in once and in order, and survives the next message', () => {
  const feed = withOlderChat(many('chat', MAX_ITEMS_OF_A_TYPE, 100), many('chat', 101, 0));
  expect(feed).toEqual(many('chat', 600, 0));
  expect(withItem(feed, item('chat', 600))).toEqual(many('chat', 600, 1));
});
