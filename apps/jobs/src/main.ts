import { Database } from '@tutti/db';
import { JOB_WORKERS, queueCounts } from '@tutti/protocol';
import { Cluster } from '@tutti/rooms';
import { Redis, Registry, Routine, runService } from '@tutti/service';
import { finalizeCall } from './finalize-call.ts';
import { runJobs } from './queue.ts';

/** Reads skip what has expired, so this only bounds how long it stays on disk. */
const EXPIRY_INTERVAL_MS = 10 * 60_000;

await runService('jobs', async ({ settings, log, cleanup }) => {
  const db = cleanup.use(new Database(settings.databaseUrl));
  const redis = cleanup.use(await Redis.open(settings.redisUrl, log));
  const cluster = new Cluster(redis);
  const workers = new Registry(redis, JOB_WORKERS, queueCounts);
  cleanup.use(
    await runJobs(settings, db, workers, log, ({ data }) => finalizeCall(data.callId, db, cluster)),
  );
  cleanup.use(
    new Routine('delete what has expired', EXPIRY_INTERVAL_MS, log, async () => {
      await db.memories.deleteExpired();
      await db.callers.deleteExpired();
      await db.versions.deleteUnused();
    }),
  );
});
