import {
  createProgress,
  hasApt,
  installMediaWorker,
  installPackages,
  installRedis,
} from '@tutti/cli/installation';
import { installModels } from '@tutti/providers';
import { readSettings } from '@tutti/service';
import { findChromium, HEADLESS_SHELL, lookForChromium } from './chromium-path.ts';
import { findFirefox, lookForFirefox } from './firefox-path.ts';

/** Fetches and builds all that the tests need, so that no test's timeout has to cover it. */
export async function prepareMachine(signal?: AbortSignal): Promise<void> {
  const { cacheDir, models } = readSettings(process.env);
  const progress = createProgress();
  const context = { cacheDir, onProgress: progress.update, signal };
  try {
    if (!process.env.TUTTI_CHROMIUM && hasApt()) {
      await installPackages([HEADLESS_SHELL], 'Testing the pages', context).catch(
        (error: unknown) => {
          if (!lookForChromium()) throw error;
        },
      );
    }
    findChromium();
    if (!lookForFirefox() && !process.env.TUTTI_FIREFOX && hasApt()) {
      await installPackages(['firefox-esr'], 'Testing the pages in Firefox', context);
    }
    findFirefox();
    await installRedis(context);
    await installMediaWorker(context);
    await installModels(models, { onProgress: progress.update, signal });
  } finally {
    progress.done();
  }
}

/** Vitest calls this before the first end-to-end test. */
export function setup(): Promise<void> {
  return prepareMachine();
}
