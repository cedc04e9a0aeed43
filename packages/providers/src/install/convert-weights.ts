import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { OperatorError } from '@tutti/service';

export interface Conversion {
  /** The model's name, for errors. */
  name: string;
  /** A program that is given `dir`, a folder to fill, and `args`. */
  converter: URL;
  args: readonly string[];
  dir: string;
  target: string;
}

const SCRATCH = 'converting-';

/** Turns the downloaded weights into graphs, which appear together. The caller holds the lock. */
export async function convertWeights(
  { name, converter, args, dir, target }: Conversion,
  signal?: AbortSignal,
): Promise<void> {
  const leftovers = (await readdir(dir)).filter((entry) => entry.startsWith(SCRATCH));
  for (const old of [target, ...leftovers]) {
    await rm(path.resolve(dir, old), { recursive: true, force: true });
  }
  // The name is new each time, since the converter of a killed process may still be writing.
  const scratch = await mkdtemp(path.join(dir, SCRATCH));
  try {
    // Unlike its parent, this folder gets the usual permissions.
    const out = path.join(scratch, 'graphs');
    await mkdir(out);
    const child = spawn(process.execPath, [fileURLToPath(converter), dir, out, ...args], {
      stdio: ['ignore', 'ignore', 'pipe'],
      signal,
    });
    let errors = '';
    child.stderr.on('data', (chunk: Buffer) => (errors += chunk.toString()));
    await once(child, 'close');
    if (child.exitCode !== 0) {
      const reason = /^\w*Error.*/m.exec(errors)?.[0] ?? child.signalCode ?? 'no reason given';
      throw new OperatorError(
        `Could not convert ${name} (${reason}). Check free memory and disk space.`,
      );
    }
    await rename(out, target);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
