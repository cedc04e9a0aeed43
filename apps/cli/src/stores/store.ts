import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onLines } from '../system/tethered-process.ts';
import type { Observer, Supervised } from '../supervision/supervise.ts';

/** A running PostgreSQL or Redis. If it dies, it is restarted at the same URL. */
export interface Store extends Supervised {
  url: string;
}

export interface StoreOptions {
  /** Where its data lives, which no other store may be using. By default, a folder that `stop` deletes. */
  dir?: string;
  /** Ports that are free now, but spoken for. */
  avoidPorts?: readonly number[];
  observer?: Observer;
  /** Abandons the start. */
  signal?: AbortSignal;
}

/** Runs `start` in `dir`, or else in a scratch folder that lasts as long as the store. */
export async function inFolder(
  dir: string | undefined,
  start: (dir: string) => Promise<Store>,
): Promise<Store> {
  if (dir) {
    fs.mkdirSync(dir, { recursive: true, mode: 0o700 });
    return start(path.resolve(dir));
  }
  await using cleanup = new AsyncDisposableStack();
  const scratch = cleanup.use(fs.mkdtempDisposableSync(path.join(os.tmpdir(), 'tutti-store-')));
  const { url } = cleanup.use(await start(scratch.path));
  const owned = cleanup.move();
  const stop = (): Promise<void> => owned.disposeAsync();
  return { url, stop, [Symbol.asyncDispose]: stop };
}

/** Resolves when the process prints a line that matches. */
export function waitForLine(
  child: ChildProcess,
  pattern: RegExp,
  signal: AbortSignal,
): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(new Error('Stopped waiting')), { once: true });
    onLines(child, (line) => {
      if (pattern.test(line)) resolve();
    });
  });
}
