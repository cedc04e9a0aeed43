import { useInfiniteQuery, type UseInfiniteQueryResult } from '@tanstack/react-query';
import {
  agentRecord,
  invite,
  LIMITS,
  roomRecord,
  type AgentRecord,
  type CreateRoom,
  type createInvite,
  type Invite,
  type RoomRecord,
} from '@tutti/protocol';
import type { input } from 'zod';
import { listQuery, request } from '../api.ts';

export const ROOMS_PATH = '/v1/rooms';

export function useRooms(): UseInfiniteQueryResult<RoomRecord[]> {
  return useInfiniteQuery(listQuery(ROOMS_PATH, roomRecord));
}

export function useAgents(): UseInfiniteQueryResult<AgentRecord[]> {
  return useInfiniteQuery(listQuery('/v1/agents', agentRecord, { limit: String(LIMITS.pageSize) }));
}

export async function postRoom(room: CreateRoom): Promise<RoomRecord> {
  return roomRecord.parse(await request('POST', ROOMS_PATH, room));
}

export async function postInvite(
  roomId: string,
  terms: input<typeof createInvite>,
): Promise<Invite> {
  return invite.parse(await request('POST', `${ROOMS_PATH}/${roomId}/invites`, terms));
}
