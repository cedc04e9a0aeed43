import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { withDeadline } from '@tutti/service';
import { ToolError } from '../tool.ts';
import type { SchemaQuestion } from './worker.ts';

// A schema is a program: one pattern or `$ref` can run for years. So checks run in a thread that
// can be stopped, away from the loop that paces audio. One thread serves the whole process.

/** An honest check takes milliseconds. The rest is for a machine that is busy. */
const DEADLINE_MS = 2000;
const HEAP_MB = 128;

let thread: Promise<Worker> | undefined;
let queue: Promise<unknown> = Promise.resolve();

async function start(): Promise<Worker> {
  const worker = new Worker(new URL('worker.ts', import.meta.url), {
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  // Whoever is waiting for it is told. Unheard, the error would end the process.
  worker.on('error', () => undefined);
  await once(worker, 'message');
  worker.unref();
  return worker;
}

async function ask(question: SchemaQuestion): Promise<string | undefined> {
  let worker: Worker | undefined;
  try {
    worker = await (thread ??= start());
    worker.postMessage(question, []);
    const answer: Promise<unknown[]> = once(worker, 'message');
    const [problem] = await withDeadline(answer, DEADLINE_MS, () => new Error('too slow'));
    return typeof problem === 'string' ? problem : undefined;
  } catch {
    thread = undefined;
    await worker?.terminate();
    throw new ToolError("The tool's schema could not be checked in time, so it was not run.");
  }
}

/** What is wrong with `value`, in words for the model, or undefined when it fits. */
export function checkArguments(
  schema: Record<string, unknown>,
  value: unknown,
): Promise<string | undefined> {
  const answer = queue.then(() => ask({ schema, value }));
  queue = answer.catch(() => undefined);
  return answer;
}

/** Starts the thread, so that the first tool call does not wait for it. */
export function prepareChecks(): void {
  if (!thread) checkArguments({}, {}).catch(() => undefined);
}
