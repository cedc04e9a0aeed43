import path from 'node:path';
import type { TopicInput } from '@tutti/protocol';
import type { ModelSettings } from '@tutti/providers';
import { OperatorError } from '@tutti/service';
import * as z from 'zod';
import { CHECKOUT_DIR } from '../../system/checkout.ts';
import { ending, onLines, signalGroup, spawnTethered } from '../../system/tethered-process.ts';

export const method = z.enum(['ours', 'keywords', 'embeddings']);
export type Method = z.infer<typeof method>;

export interface Job {
  agents: { topics: TopicInput[]; questions: string[] }[];
  sizes: readonly number[];
  timedQuestions: string[];
}

const outcome = z.object({
  /** What the agent said. */
  reply: z.string(),
  /** The three closest topics, best first. */
  ranked: z.record(method, z.array(z.object({ name: z.string(), score: z.number() }))),
});
export type Outcome = z.infer<typeof outcome>;

const times = z.record(method, z.array(z.number()));
export type Times = z.infer<typeof times>;

const result = z.object({
  /** By agent, then by question. */
  outcomes: z.array(z.array(outcome)),
  /** By size. */
  timesMs: z.array(times),
  whileEmbeddingMs: times,
});

/** Runs the agent's own code, in a process of its own. */
export async function runProbe(
  job: Job,
  models: ModelSettings,
  signal: AbortSignal,
): Promise<z.infer<typeof result>> {
  const entry = path.join(CHECKOUT_DIR, 'apps/agent/src/probe/topics-probe.ts');
  const child = spawnTethered(process.execPath, [entry], 'SIGKILL', {
    env: {
      PATH: process.env.PATH,
      NODE_ENV: 'production',
      TUTTI_MODELS_DIR: models.dir,
      TUTTI_EMBEDDER: models.embedder,
    },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    killSignal: 'SIGKILL',
    signal,
  });
  const output: string[] = [];
  onLines(child, (line) => output.push(line));
  try {
    const answer = await new Promise((resolve, reject) => {
      child.once('message', resolve);
      void ending(child).then((how) =>
        reject(new OperatorError([`The agent stopped (${how}).`, ...output.slice(-20)].join('\n'))),
      );
      // A send fails only when the process is gone, which its ending reports.
      child.send(job, () => undefined);
    });
    return result.parse(answer);
  } finally {
    signalGroup(child.pid, 'SIGKILL');
  }
}
