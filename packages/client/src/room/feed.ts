import type { ChatMessage, FeedItem } from '@tutti/protocol';

/**
 * Enough to scroll back through, and bounded so that a long call does not slow the page. Chat and
 * captions are counted apart, so that talk does not push out what was typed.
 */
export const MAX_ITEMS_OF_A_TYPE = 500;

/** Adds an item, or replaces the one with its id. A caption with no text is taken away. */
export function withItem(feed: readonly FeedItem[], item: FeedItem): readonly FeedItem[] {
  const at = feed.findLastIndex((known) => known.id === item.id);
  if (!item.text) return at < 0 ? feed : feed.toSpliced(at, 1);
  if (at >= 0) return feed.with(at, item);
  const alike = feed.filter(({ type }) => type === item.type);
  // Only one goes, so that history which was asked for does not vanish under its reader.
  const dropped = alike.length >= MAX_ITEMS_OF_A_TYPE ? alike[0] : undefined;
  return [...feed.filter((known) => known !== dropped), item];
}

export function withOlderChat(
  feed: readonly FeedItem[],
  messages: readonly ChatMessage[],
): readonly FeedItem[] {
  const known = new Set(feed.map(({ id }) => id));
  const older = messages.filter(({ id }) => !known.has(id));
  return older.length === 0 ? feed : [...older, ...feed].toSorted((a, b) => a.startMs - b.startMs);
}

export function oldestPublicChat(feed: readonly FeedItem[]): FeedItem | undefined {
  return feed.find((item) => item.type === 'chat' && item.toId === null);
}

/** Partial captions from before a lost socket may never be finished, so they are dropped. */
export function settledItems(feed: readonly FeedItem[]): readonly FeedItem[] {
  return feed.filter((item) => item.type === 'chat' || item.final);
}
