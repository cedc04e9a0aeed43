import type { Check, Readiness } from '@tutti/protocol';
import { Router } from 'express';
import type { Services } from '../services.ts';

export function healthRoutes(services: Services): Router {
  return Router()
    .get('/healthz', (_request, response) => {
      response.json({ ok: true });
    })
    .get('/readyz', async (_request, response) => {
      const result = await readiness(services);
      response.status(result.ready ? 200 : 503).json(result);
    });
}

async function readiness({ db, redis, cluster }: Services): Promise<Readiness> {
  const [database, store, media, agent] = await Promise.all([
    check(db.isReachable().then((ok) => (ok ? undefined : 'PostgreSQL is not answering.'))),
    check(redis.run((client) => client.ping()).then(() => undefined)),
    check(
      cluster.mediaNodes
        .list()
        .then((nodes) =>
          nodes.values().some((node) => node.workers > 0)
            ? undefined
            : 'No media server is running.',
        ),
    ),
    check(cluster.agentProblem()),
  ]);
  const checks = { database, redis: store, media, agent };
  return { ready: Object.values(checks).every(({ ok }) => ok), checks };
}

async function check(problem: Promise<string | undefined>): Promise<Check> {
  const detail = await problem.catch(() => 'Redis is not answering.');
  return { ok: detail === undefined, detail };
}
