import { Database } from '@tutti/db';
import { JOB_WORKERS, queueCounts } from '@tutti/protocol';
import { Cluster } from '@tutti/rooms';
import { Redis, Registry, runService } from '@tutti/service';
import { finalizeCall } from './finalize-call.ts';
import { runJobs } from './queue.ts';

await runService('jobs', async ({ settings, log, cleanup }) => {
  const db = cleanup.use(new Database(settings.databaseUrl));
  const redis = cleanup.use(await Redis.open(settings.redisUrl, log));
  const cluster = new Cluster(redis);
  const workers = new Registry(redis, JOB_WORKERS, queueCounts);
  cleanup.use(
    await runJobs(settings, db, workers, log, ({ data }) => finalizeCall(data.callId, db, cluster)),
  );
});
