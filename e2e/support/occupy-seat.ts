import { Cluster, LiveRooms, type LiveRoom } from '@tutti/rooms';
import { Redis, RENEW_MS, Routine } from '@tutti/service';
import { pino } from 'pino';
import { expect } from 'vitest';
import { PATIENCE } from './rooms-only.ts';
import type { SharedInstallation } from './shared-installation.ts';

const HOST_ID = 'test';

/** Takes the default agent's seat in a call, as an agent host does, and does nothing in it. */
export async function occupySeat(
  tutti: SharedInstallation,
  callId: string,
): Promise<AsyncDisposable & { room: LiveRoom }> {
  await using stack = new AsyncDisposableStack();
  const log = pino({ level: 'silent' });
  const redis = stack.use(await Redis.open(tutti.redisUrl, log));
  const claims = new Cluster(redis).agentClaims;
  await expect.poll(() => claims.take(callId, HOST_ID), PATIENCE).toBe(true);
  stack.defer(() => claims.release(callId, HOST_ID));

  const { room } = stack.use(await new LiveRooms(redis, log).hold(callId));
  async function report(): Promise<void> {
    await claims.take(callId, HOST_ID);
    const status = { state: 'listening', model: null, behind: false, trouble: null } as const;
    await room.execute({ type: 'reportAgent', agentId: 'default', status });
  }
  await report();
  stack.use(new Routine('report', RENEW_MS, log, report));
  const held = stack.move();
  return { room, [Symbol.asyncDispose]: () => held.disposeAsync() };
}
