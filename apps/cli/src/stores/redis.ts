import path from 'node:path';
import { readSettings } from '@tutti/service';
import { supervise, type Program } from '../supervision/supervise.ts';
import { findFreePorts } from '../system/ports.ts';
import { keepSecret } from '../system/secret-file.ts';
import { spawnTethered } from '../system/tethered-process.ts';
import { installRedis, type RedisProgram } from './redis-program.ts';
import { inFolder, waitForLine, type Store, type StoreOptions } from './store.ts';

export interface RedisOptions extends StoreOptions {
  /** By default, the one that `installRedis` gives for the user's cache. */
  program?: RedisProgram;
}

/** Starts a real Redis on a free loopback port. */
export async function startRedis(options: RedisOptions = {}): Promise<Store> {
  const { file, env } =
    options.program ?? (await installRedis({ cacheDir: readSettings(process.env).cacheDir }));

  return inFolder(options.dir, async (dir) => {
    const password = keepSecret(path.join(dir, 'password'));
    const port = await findFreePorts(1, options.avoidPorts);
    const configuration = [
      'bind 127.0.0.1',
      `port ${port}`,
      `requirepass ${password}`,
      // Queued jobs live here: none may be evicted, and they must survive a crash.
      'maxmemory-policy noeviction',
      'appendonly yes',
      'save ""',
    ];
    const program: Program = {
      name: 'redis',
      stopSignal: 'SIGTERM',
      spawn() {
        // The configuration goes through stdin, since any user can read a command line.
        const child = spawnTethered(file, ['-'], 'SIGTERM', { cwd: dir, env });
        // If it dies before reading, its death is what gets reported.
        child.stdin?.on('error', () => {}).end(`${configuration.join('\n')}\n`);
        return child;
      },
      waitUntilReady: (child, signal) => waitForLine(child, /Ready to accept connections/i, signal),
    };
    const supervised = await supervise(program, options.observer, options.signal);
    return { ...supervised, url: `redis://:${password}@127.0.0.1:${port}` };
  });
}
