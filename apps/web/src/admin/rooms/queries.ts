import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { roomRecord, type RoomRecord } from '@tutti/protocol';
import { DEFAULT_AGENT } from '../../agent-settings/choices.ts';
import type { Choice } from '../../design/fields.tsx';
import { useAllAgents } from '../agents/queries.ts';
import { wholeListQuery } from '../api.ts';

export const ROOMS_PATH = '/v1/rooms';

export function useAllRooms(): UseQueryResult<RoomRecord[]> {
  return useQuery(wholeListQuery(ROOMS_PATH, roomRecord));
}

export function useAgentChoices(): Choice<string>[] {
  const agents = useAllAgents().data ?? [{ id: DEFAULT_AGENT.agentId, name: DEFAULT_AGENT.name }];
  return agents.map(({ id, name }) => ({ value: id, label: name }));
}
