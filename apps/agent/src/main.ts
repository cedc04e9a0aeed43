import { Database } from '@tutti/db';
import { randomId } from '@tutti/protocol';
import { Cluster, LiveRooms, openMediaNodeClient } from '@tutti/rooms';
import { Redis, runService } from '@tutti/service';
import { Answerers } from './answering/answerers.ts';
import { AgentHost } from './hosting/agent-host.ts';
import { ModelLoader } from './hosting/model-loader.ts';

await runService('agent', async ({ settings, log, cleanup }) => {
  const db = cleanup.use(new Database(settings.databaseUrl));
  const redis = cleanup.use(await Redis.open(settings.redisUrl, log));
  const services = {
    hostId: randomId('host'),
    db,
    log,
    cluster: new Cluster(redis),
    rooms: new LiveRooms(redis, log),
    mediaNodes: await openMediaNodeClient(redis),
    language: settings.models.language,
  };

  let host: AgentHost | undefined;
  cleanup.defer(await services.rooms.onAgentWanted(() => host?.wake()));
  const models = cleanup.use(
    new ModelLoader(settings.models, log, (providers) => {
      host = new AgentHost({
        ...services,
        providers,
        answerers: new Answerers({ db, providers, log }),
      });
    }),
  );
  cleanup.defer(() => host?.[Symbol.asyncDispose]());
  await models.tried;
  cleanup.use(
    await services.cluster.agentHosts.register(
      services.hostId,
      () => ({ problem: models.problem }),
      log,
    ),
  );
});
