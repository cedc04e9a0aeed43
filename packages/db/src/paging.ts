import type { Page, PageQuery } from '@tutti/protocol';

interface PageArguments {
  take: number;
  skip: number;
  cursor: { id: string } | undefined;
  orderBy: [{ createdAt: 'desc' }, { id: 'desc' }];
}

/** Newest first. One row more than asked for shows whether another page follows. */
export function pageArguments({ limit, cursor }: PageQuery): PageArguments {
  return {
    take: limit + 1,
    skip: cursor ? 1 : 0,
    cursor: cursor ? { id: cursor } : undefined,
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
  };
}

export function toPage<T extends { id: string }>(rows: T[], { limit }: PageQuery): Page<T> {
  const data = rows.slice(0, limit);
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.id ?? null) : null };
}
