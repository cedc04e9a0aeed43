import { useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import {
  agentDraft,
  agentRecord,
  versionRecord,
  type AgentDraft,
  type AgentRecord,
  type VersionRecord,
} from '@tutti/protocol';
import { recordQuery, wholeListQuery } from '../api.ts';

export const AGENTS_PATH = '/v1/agents';

export function agentPath(agentId: string, part: string): string {
  return `${AGENTS_PATH}/${encodeURIComponent(agentId)}/${part}`;
}

export function useAllAgents(): UseQueryResult<AgentRecord[]> {
  return useQuery(wholeListQuery(AGENTS_PATH, agentRecord));
}

export function draftQuery(agentId: string): UseQueryOptions<AgentDraft> {
  return recordQuery(agentPath(agentId, 'draft'), agentDraft);
}

export function versionQuery(agentId: string, number: number): UseQueryOptions<VersionRecord> {
  return {
    ...recordQuery(agentPath(agentId, `versions/${number}`), versionRecord),
    staleTime: 'static',
  };
}
