import { Database } from '@tutti/db';
import { Cluster } from '@tutti/rooms';
import { Redis, runService } from '@tutti/service';
import { finalizeCall } from './finalize-call.ts';
import { runJobs } from './queue.ts';

await runService('jobs', async ({ settings, log, cleanup }) => {
  const db = cleanup.use(new Database(settings.databaseUrl));
  const cluster = new Cluster(cleanup.use(await Redis.open(settings.redisUrl, log)));
  cleanup.use(
    await runJobs(settings, db, log, ({ data }) => finalizeCall(data.callId, db, cluster)),
  );
});
