import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { OperatorError } from '@tutti/service';
import { whisperDir, whisperGraphDir, type ModelSettings, type Precision } from './catalog.ts';

const CONVERTER = new URL('../transcription/convert/convert-process.ts', import.meta.url);
const SCRATCH = 'converting-';

/** Turns the downloaded weights into graphs, which appear together. The caller holds the lock. */
export async function convertWhisper(
  models: ModelSettings,
  precision: Precision,
  signal?: AbortSignal,
): Promise<void> {
  const dir = whisperDir(models);
  const target = whisperGraphDir(models, precision);
  const leftovers = (await readdir(dir)).filter((name) => name.startsWith(SCRATCH));
  for (const old of [target, ...leftovers]) {
    await rm(path.resolve(dir, old), { recursive: true, force: true });
  }
  // The name is new each time, since the converter of a killed process may still be writing.
  const scratch = await mkdtemp(path.join(dir, SCRATCH));
  try {
    // Unlike its parent, this folder gets the usual permissions.
    const out = path.join(scratch, 'graphs');
    await mkdir(out);
    const child = spawn(process.execPath, [fileURLToPath(CONVERTER), dir, out, precision], {
      stdio: ['ignore', 'ignore', 'pipe'],
      signal,
    });
    let errors = '';
    child.stderr.on('data', (chunk: Buffer) => (errors += chunk.toString()));
    await once(child, 'close');
    if (child.exitCode !== 0) {
      const reason = /^\w*Error.*/m.exec(errors)?.[0] ?? child.signalCode ?? 'no reason given';
      throw new OperatorError(
        `Could not convert Whisper ${models.stt} (${reason}). Check free memory and disk space.`,
      );
    }
    await rename(out, target);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
