import fs from 'node:fs';
import path from 'node:path';
import { OperatorError } from '@tutti/service';
import { lock } from '../system/file-lock.ts';
import type { SetUpContext } from '../system/set-up-context.ts';
import { buildWorker } from './build.ts';
import { isWorkingWorker, mediasoupPackage, WORKER_NAME } from './mediasoup-package.ts';
import { fetchPrebuilt } from './prebuilt.ts';

/** The path of a mediasoup worker that runs here: the one named, cached, prebuilt or else built. */
export async function installMediaWorker(
  context: SetUpContext,
  env: NodeJS.ProcessEnv = process.env,
): Promise<string> {
  if (env.MEDIASOUP_WORKER_BIN) {
    const named = path.resolve(env.MEDIASOUP_WORKER_BIN);
    if (isWorkingWorker(named)) return named;
    throw new OperatorError(`MEDIASOUP_WORKER_BIN must name a mediasoup worker that runs here.`);
  }

  const { version, sourceDir } = mediasoupPackage();
  const key = `${version}-${process.platform}-${process.arch}`;
  const dir = path.join(context.cacheDir, WORKER_NAME, key);
  const cached = path.join(dir, WORKER_NAME);
  if (isWorkingWorker(cached)) return cached;

  using _held = await lock(path.join(dir, 'lock'), {
    signal: context.signal,
    onWait: () => context.onProgress?.({ label: 'Waiting for another build of the media worker' }),
  });
  if (isWorkingWorker(cached)) return cached;

  const work = path.join(dir, 'work');
  const fresh =
    (await fetchPrebuilt(version, path.join(work, 'prebuilt'), context, env)) ??
    (await buildWorker(sourceDir, work, context));
  fs.renameSync(fresh, cached);
  fs.rmSync(work, { recursive: true, force: true });
  if (isWorkingWorker(cached)) return cached;
  throw new OperatorError(`The media worker was built, but ${cached} does not run.`);
}
