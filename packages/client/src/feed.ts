import type { FeedItem } from '@tutti/protocol';

/** Enough to scroll back through, and bounded so that a long call does not slow the page. */
const MAX_ITEMS = 500;

/** Adds an item, or replaces the one with its id. A caption with no text is taken away. */
export function withItem(feed: readonly FeedItem[], item: FeedItem): readonly FeedItem[] {
  const at = feed.findLastIndex((known) => known.id === item.id);
  if (!item.text) return at < 0 ? feed : feed.toSpliced(at, 1);
  return at < 0 ? [...feed.slice(1 - MAX_ITEMS), item] : feed.with(at, item);
}

/** Partial captions from before a lost socket may never be finished, so they are dropped. */
export function settledItems(feed: readonly FeedItem[]): readonly FeedItem[] {
  return feed.filter((item) => item.type === 'chat' || item.final);
}
