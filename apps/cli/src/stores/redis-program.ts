import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { OperatorError } from '@tutti/service';
import { hasApt, unpackPackage } from '../system/debian.ts';
import { findOnPath } from '../system/executables.ts';
import { lock } from '../system/file-lock.ts';
import { ToolError } from '../system/run-tool.ts';
import type { SetUpContext } from '../system/set-up-context.ts';

export interface RedisProgram {
  file: string;
  env: NodeJS.ProcessEnv;
}

/** Finds Redis or Valkey on PATH, or else unpacks Debian's Redis into the cache. */
export async function installRedis(context: SetUpContext): Promise<RedisProgram> {
  const onPath = findOnPath('redis-server', 'valkey-server');
  if (onPath) return { file: onPath, env: process.env };

  const home = path.join(context.cacheDir, 'redis');
  const dir = path.join(home, `${process.platform}-${process.arch}`);
  if (runs(unpacked(dir))) return unpacked(dir);
  if (!hasApt()) {
    const how =
      process.platform === 'darwin' ? 'Run: brew install redis' : 'Install Redis or Valkey.';
    throw new OperatorError(`Tutti needs redis-server on PATH, or REDIS_URL. ${how}`);
  }

  const announce = (): void => context.onProgress?.({ label: 'Fetching Redis' });
  using _held = await lock(`${dir}.lock`, { signal: context.signal, onWait: announce });
  if (runs(unpacked(dir))) return unpacked(dir);
  announce();
  await unpack(dir, context.signal);
  return unpacked(dir);
}

/** Unpacking, unlike installing, needs no root and leaves no system service listening. */
async function unpack(dir: string, signal: AbortSignal | undefined): Promise<void> {
  const advice = 'Set REDIS_URL, or run: sudo apt-get install -y redis-server';
  const work = `${dir}.draft`;
  const draft = path.join(work, 'files');
  fs.rmSync(work, { recursive: true, force: true });
  fs.mkdirSync(draft, { recursive: true });
  try {
    await unpackPackage('redis-tools', draft, signal);
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    throw new OperatorError(`Could not fetch Redis: ${error.message}. ${advice}`);
  }
  // Debian's Redis is one program, which acts according to the name that it is called by.
  fs.symlinkSync('usr/bin/redis-check-rdb', path.join(draft, 'redis-server'));
  if (!runs(unpacked(draft))) throw new OperatorError(`The unpacked Redis does not run. ${advice}`);
  fs.rmSync(dir, { recursive: true, force: true });
  fs.renameSync(draft, dir);
  fs.rmSync(work, { recursive: true });
}

function unpacked(dir: string): RedisProgram {
  const libraries = fs.globSync('{usr/,}lib/*-linux-*', { cwd: dir });
  const LD_LIBRARY_PATH = libraries.map((folder) => path.join(dir, folder)).join(path.delimiter);
  return { file: path.join(dir, 'redis-server'), env: { PATH: process.env.PATH, LD_LIBRARY_PATH } };
}

function runs({ file, env }: RedisProgram): boolean {
  return spawnSync(file, ['--version'], { env }).status === 0;
}
