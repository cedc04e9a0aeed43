import type { Database } from '@tutti/db';
import {
  job as jobSchema,
  queueCounts,
  randomId,
  type Job,
  type QueueCounts,
} from '@tutti/protocol';
import {
  REDIS_TIMEOUT_MS,
  redisUnavailable,
  Routine,
  withDeadline,
  type Logger,
  type Registry,
  type Settings,
} from '@tutti/service';
import { createNodeRedisClient, DelayedError, Queue, Worker } from 'bullmq';
import { createClient } from 'redis';

export type Outcome = 'done' | 'not yet';

const QUEUE = 'jobs';
const PREFIX = 'tutti:bull';
const RELAY_INTERVAL_MS = 250;
const COUNT_INTERVAL_MS = 1000;
const NOT_YET_MS = 250;
/** A job that has not run by then is queued again. If it is still in the queue, its id is refused. */
const REQUEUE_AFTER_MS = 60_000;
const RETRIES = { attempts: 5, backoff: { type: 'exponential', delay: 1000 } };

/** Moves jobs from the outbox to BullMQ, and runs them. */
export async function runJobs(
  settings: Settings,
  db: Database,
  workers: Registry<QueueCounts>,
  log: Logger,
  run: (job: Job) => Promise<Outcome>,
): Promise<AsyncDisposable> {
  await using stack = new AsyncDisposableStack();
  // The service's own Redis connection reports outages. BullMQ would, on every retry.
  const ignoreOutage = (error: Error): void => log.debug({ err: error }, 'queue error');
  const client = createClient({ url: settings.redisUrl }).on('error', ignoreOutage);
  stack.defer(() => {
    if (client.isOpen) client.destroy();
  });
  await client.connect();
  const options = { connection: createNodeRedisClient(client), prefix: PREFIX };

  const queue = new Queue(QUEUE, options).on('error', ignoreOutage);
  stack.defer(() => queue.close());
  const worker = new Worker<unknown>(
    QUEUE,
    async (queued, token) => {
      if ((await run(jobSchema.parse(queued))) === 'not yet') {
        await queued.moveToDelayed(Date.now() + NOT_YET_MS, token);
        throw new DelayedError();
      }
      await db.outbox.markDone(queued.id ?? '');
    },
    { ...options, concurrency: 4 },
  );
  worker.on('error', ignoreOutage);
  worker.on('failed', (queued, error) =>
    log.warn({ err: error, jobId: queued?.id }, 'a job failed'),
  );
  stack.defer(() => worker.close());

  stack.use(
    new Routine('relay the outbox', RELAY_INTERVAL_MS, log, async () => {
      const due = await db.outbox.due(new Date(Date.now() - REQUEUE_AFTER_MS));
      if (due.length === 0) return;
      const kept = { removeOnComplete: true, removeOnFail: true };
      // Not `addBulk`: on node-redis it never reloads the script that a restarted Redis has forgotten.
      await Promise.all(
        due.map(({ id, name, data }) => queue.add(name, data, { jobId: id, ...RETRIES, ...kept })),
      );
      await db.outbox.markQueued(due.map(({ id }) => id));
    }),
  );

  const count = async (): Promise<QueueCounts> =>
    queueCounts.parse(await queue.getJobCounts('waiting', 'active', 'delayed'));
  let counts = await count();
  stack.use(
    new Routine('count jobs', COUNT_INTERVAL_MS, log, async () => {
      counts = await withDeadline(count(), REDIS_TIMEOUT_MS, redisUnavailable);
    }),
  );
  stack.use(await workers.register(randomId('jobs'), () => counts, log));
  return stack.move();
}
