import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { topicPage } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { recordQuery } from '../../api.ts';
import { count } from '../../layout/wording.ts';

export function TopicCount({ path, search }: { path: string; search: string }): ReactNode {
  const query = new URLSearchParams({ search, limit: '1' });
  const { data } = useQuery({
    ...recordQuery(`${path}?${query.toString()}`, topicPage),
    placeholderData: keepPreviousData,
  });
  return (
    <span className="soft" role="status">
      {data && count(data.total, 'topic')}
    </span>
  );
}
