import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { OperatorError } from '@tutti/service';
import { processIdentity } from '../supervision/process-identity.ts';
import { STOP_TIMEOUT_MS } from '../supervision/supervise.ts';
import { lock } from '../system/file-lock.ts';
import { signalGroup } from '../system/tethered-process.ts';
import { readRunRecord } from './run-record.ts';

/** Long enough for a supervisor whose npm was just killed to notice and stop. */
const LOCK_PATIENCE_MS = 3000;
const POLL_MS = 25;

/** Takes the data folder for this process alone, and ends whatever a killed run left behind. */
export async function claimDataFolder(dataDir: string, signal: AbortSignal): Promise<Disposable> {
  const giveUpAtMs = performance.now() + LOCK_PATIENCE_MS;
  function onWait(): void {
    if (performance.now() < giveUpAtMs) return;
    const pid = readRunRecord(dataDir)?.supervisorPid;
    throw new OperatorError(
      `Tutti is already running on ${dataDir}${pid ? ` (pid ${pid})` : ''}. Stop it, or set TUTTI_DATA_DIR and TUTTI_PORT for a second one.`,
    );
  }

  let held: Disposable;
  try {
    for (const folder of ['run', 'logs']) {
      fs.mkdirSync(path.join(dataDir, folder), { recursive: true, mode: 0o700 });
    }
    held = await lock(path.join(dataDir, 'run/lock'), { signal, onWait });
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new OperatorError(
      `TUTTI_DATA_DIR must be a folder that this user can write to (${error.message}).`,
    );
  }

  const { pids = {}, identities = {} } = readRunRecord(dataDir) ?? {};
  await Promise.all(Object.entries(pids).map(([name, pid]) => endOrphan(pid, identities[name])));
  return held;
}

async function endOrphan(pid: number, identity: string | undefined): Promise<void> {
  // Asked before every signal, since by now the pid may belong to a stranger.
  const isAlive = (): boolean => identity !== undefined && processIdentity(pid) === identity;
  // SIGINT is a prompt and orderly stop for the services and both stores.
  for (const signal of ['SIGINT', 'SIGKILL'] as const) {
    if (!isAlive()) return;
    signalGroup(pid, signal);
    const giveUpAtMs = performance.now() + STOP_TIMEOUT_MS;
    while (isAlive() && performance.now() < giveUpAtMs) await sleep(POLL_MS);
  }
}
