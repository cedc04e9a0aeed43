import { createServer } from 'node:http';
import { Database } from '@tutti/db';
import { randomId } from '@tutti/protocol';
import { Cluster, LiveRooms, openMediaNodeClient } from '@tutti/rooms';
import { Redis, runService } from '@tutti/service';
import { Invites } from './access/invites.ts';
import { CallLifecycle } from './calls/lifecycle.ts';
import { Sweeper } from './calls/sweeper.ts';
import { createApp } from './http/app.ts';
import { listen } from './http/listen.ts';
import { seed } from './seed.ts';
import type { Services } from './services.ts';
import { Gateway } from './signalling/gateway.ts';

await runService('server', async ({ settings, log, cleanup }) => {
  const db = cleanup.use(new Database(settings.databaseUrl));
  const redis = cleanup.use(await Redis.open(settings.redisUrl, log));
  await seed(db, settings);

  const rooms = new LiveRooms(redis, log);
  const services: Services = {
    serverId: randomId('server'),
    settings,
    log,
    db,
    redis,
    rooms,
    cluster: new Cluster(redis),
    calls: new CallLifecycle(db, rooms),
    invites: new Invites(await db.credentials.sharedSecret('invites'), settings.publicUrl),
    mediaNodes: await openMediaNodeClient(redis),
  };
  cleanup.use(await services.cluster.servers.register(services.serverId, () => null, log));
  cleanup.use(new Sweeper(services));

  const server = createServer(createApp(services));
  cleanup.use(new Gateway(server, services));
  await listen(server, settings);
});
