import { mediaNodeRequests, randomId, type MediaNodeRequests } from '@tutti/protocol';
import { Cluster, LiveRooms } from '@tutti/rooms';
import { Redis, runService, serveRequests } from '@tutti/service';
import { MediaNode } from './media-node.ts';
import { WorkerPool } from './workers/worker-pool.ts';

await runService('media', async ({ settings, log, cleanup }) => {
  const nodeId = randomId('node');
  const redis = cleanup.use(await Redis.open(settings.redisUrl, log));
  const pool = cleanup.use(new WorkerPool(settings, log));
  await pool.start();

  const { handlers } = new MediaNode(nodeId, pool, new LiveRooms(redis, log), settings, log);
  cleanup.defer(
    await serveRequests<MediaNodeRequests>(redis, nodeId, mediaNodeRequests, handlers, log),
  );
  const describe = (): { workers: number; peers: number } => ({
    workers: pool.size,
    peers: pool.peers,
  });
  cleanup.use(await new Cluster(redis).mediaNodes.register(nodeId, describe, log));
});
