import fs from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { setTimeout as sleep } from 'node:timers/promises';

const SQLITE_BUSY = 5;
const RETRY_MS = 100;

/**
 * Takes the lock on `file`, or returns undefined when someone else holds it.
 *
 * SQLite is Node's only door to the kernel's file locks. Those end with their holder, however it
 * dies, so there is never a stale lock to judge.
 */
export function tryLock(file: string): Disposable | undefined {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // SQLite would fall back to read-only without a word, where this throws the real reason.
  fs.accessSync(fs.existsSync(file) ? file : path.dirname(file), fs.constants.W_OK);
  const db = new DatabaseSync(file);
  try {
    db.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return db;
  } catch (error) {
    db.close();
    if (error instanceof Error && 'errcode' in error && error.errcode === SQLITE_BUSY) {
      return undefined;
    }
    throw error;
  }
}

/** Waits for the lock on `file`. `onWait` is called after each miss, and may throw to give up. */
export async function lock(
  file: string,
  { signal, onWait }: { signal?: AbortSignal; onWait?: () => void } = {},
): Promise<Disposable> {
  for (;;) {
    const held = tryLock(file);
    if (held) return held;
    onWait?.();
    // Two that try at the same instant can both miss: the jitter parts them.
    await sleep(RETRY_MS * (0.5 + Math.random()), undefined, { signal });
  }
}
