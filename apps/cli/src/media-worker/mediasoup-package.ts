import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { CHECKOUT_DIR } from '../system/checkout.ts';

export const WORKER_NAME = 'mediasoup-worker';

/** What a sound worker exits with when something other than mediasoup starts it. */
const NOT_MY_PARENT_EXIT_CODE = 41;
const TRIAL_TIMEOUT_MS = 10_000;

export interface MediasoupPackage {
  version: string;
  /** The worker's C++ source. */
  sourceDir: string;
}

/** The mediasoup that the media service runs. A worker must be of exactly its version. */
export function mediasoupPackage(): MediasoupPackage {
  const dir = fs.realpathSync(path.join(CHECKOUT_DIR, 'apps/media/node_modules/mediasoup'));
  const manifest = fs.readFileSync(path.join(dir, 'package.json'), 'utf8');
  const { version } = z.object({ version: z.string() }).parse(JSON.parse(manifest));
  return { version, sourceDir: path.join(dir, 'worker') };
}

/** Runs the file, which shows that it suits this processor and finds its libraries. */
export function isWorkingWorker(file: string): boolean {
  const env = { ...process.env, MEDIASOUP_VERSION: undefined };
  const trial = spawnSync(file, { env, stdio: 'ignore', timeout: TRIAL_TIMEOUT_MS });
  return trial.status === NOT_MY_PARENT_EXIT_CODE;
}
