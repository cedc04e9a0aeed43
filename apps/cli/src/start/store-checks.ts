import { migrate } from '@tutti/db/migrations';
import { OperatorError } from '@tutti/service';

const REDIS_TIMEOUT_MS = 5000;

/** Brings the database up to date. Its URL is never shown, since it holds a password. */
export async function migrateDatabase(databaseUrl: string): Promise<void> {
  try {
    await migrate(databaseUrl);
  } catch (error) {
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(`Could not use PostgreSQL (${reason(error)}). Check DATABASE_URL.`);
  }
}

/** Checks that someone else's Redis answers. Returns a warning if it may throw jobs away. */
export async function checkRedis(redisUrl: string): Promise<string | undefined> {
  const { createClient } = await import('redis');
  let client: { destroy(): void; isOpen: boolean } | undefined;
  try {
    const redis = createClient({
      url: redisUrl,
      socket: { reconnectStrategy: false, socketTimeout: REDIS_TIMEOUT_MS },
    });
    client = redis;
    // The same error rejects the call in flight.
    redis.on('error', () => {});
    await redis.connect();
    await redis.ping();
    // Hosted Redis often forbids CONFIG, and sometimes INFO.
    const memory = await redis.info('memory').catch(() => '');
    const policy = /^maxmemory_policy:(\S+)/m.exec(memory)?.[1] ?? 'noeviction';
    if (policy === 'noeviction') return undefined;
    return `Redis has maxmemory-policy ${policy}, so it may drop jobs and live rooms. Set it to noeviction.`;
  } catch (error) {
    throw new OperatorError(`Could not use Redis (${reason(error)}). Check REDIS_URL.`);
  } finally {
    if (client?.isOpen) client.destroy();
  }
}

function reason(error: unknown): string {
  // A host name with several addresses fails with one error for each.
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  return first instanceof Error ? first.message : String(first);
}
