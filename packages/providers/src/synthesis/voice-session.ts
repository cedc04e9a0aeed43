import { createHash } from 'node:crypto';
import { mkdir, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { openSession, RUNTIME_VERSION, type Session } from '../inference/onnx.ts';

/**
 * Opening the voice is the slowest step of a start, and over a third of that goes into simplifying
 * its graph. So the simplified graph is kept in `cacheDir`, where that can be written.
 */
export async function openVoiceSession(
  file: string,
  cacheDir: string,
  threads: number,
): Promise<Session> {
  const { size, mtimeMs } = await stat(file);
  const key = createHash('sha256').update([size, mtimeMs, RUNTIME_VERSION, process.arch].join());
  const name = `${path.basename(file, '.onnx')}-${key.digest('hex').slice(0, 12)}`;
  const cached = path.join(cacheDir, `${name}.onnx`);
  const scratch = path.join(cacheDir, `${name}.${process.pid}.part`);

  async function openAndKeep(): Promise<Session> {
    await mkdir(cacheDir, { recursive: true });
    try {
      const session = await openSession(file, threads, scratch);
      await rename(scratch, cached);
      return session;
    } finally {
      await rm(scratch, { force: true });
    }
  }

  return openSession(cached, threads)
    .catch(openAndKeep)
    .catch(() => openSession(file, threads));
}
