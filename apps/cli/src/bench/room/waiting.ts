import { setTimeout as sleep } from 'node:timers/promises';

/** Waiting only paces the scenes. Every measured time comes from the audio's own timestamps. */
const POLL_MS = 10;

/** Resolves with whether the condition came true in time. */
export async function waitUntil(
  condition: () => boolean,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<boolean> {
  const giveUpAtMs = performance.now() + timeoutMs;
  while (!condition()) {
    if (performance.now() > giveUpAtMs) return false;
    await sleep(POLL_MS, undefined, { signal });
  }
  return true;
}

export function rest(durationMs: number, signal: AbortSignal): Promise<void> {
  return sleep(Math.max(0, durationMs), undefined, { signal });
}

/** Runs jobs in order, `lanes` at a time. After a failure none is started, and all are awaited. */
export async function inLanes<Job>(
  jobs: readonly Job[],
  lanes: number,
  work: (job: Job) => Promise<void>,
): Promise<void> {
  const waiting = [...jobs];
  const errors: unknown[] = [];
  async function drain(): Promise<void> {
    for (
      let job = waiting.shift();
      job !== undefined && errors.length === 0;
      job = waiting.shift()
    ) {
      await work(job).catch((error: unknown) => errors.push(error));
    }
  }
  await Promise.all(Array.from({ length: Math.min(lanes, jobs.length) }, drain));
  if (errors.length > 0) throw errors[0];
}
