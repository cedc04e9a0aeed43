import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { connectionRecord, type ConnectionRecord } from '@tutti/protocol';
import { wholeListQuery } from '../api.ts';

export const CONNECTIONS_PATH = '/v1/connections';

export function useConnections(): UseQueryResult<ConnectionRecord[]> {
  return useQuery(wholeListQuery(CONNECTIONS_PATH, connectionRecord));
}
