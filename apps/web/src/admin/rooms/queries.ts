import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { agentRecord, roomRecord, type RoomRecord } from '@tutti/protocol';
import { DEFAULT_AGENT } from '../../agent-settings/choices.ts';
import type { Choice } from '../../design/fields.tsx';
import { wholeListQuery } from '../api.ts';

export const ROOMS_PATH = '/v1/rooms';

export function useAllRooms(): UseQueryResult<RoomRecord[]> {
  return useQuery(wholeListQuery(ROOMS_PATH, roomRecord));
}

export function useAgentChoices(): Choice<string>[] {
  const agents = useQuery(wholeListQuery('/v1/agents', agentRecord)).data ?? [
    { id: DEFAULT_AGENT.agentId, name: DEFAULT_AGENT.name },
  ];
  return agents.map(({ id, name }) => ({ value: id, label: name }));
}
