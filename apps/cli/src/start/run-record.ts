import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { processIdentity } from '../supervision/process-identity.ts';
import { writePrivateFile } from '../system/secret-file.ts';

const runRecord = z.object({
  /** Tells the data folder from a copy of it, whose record names the original's processes. */
  folderId: z.string(),
  supervisorPid: z.int(),
  databaseUrl: z.string().optional(),
  redisUrl: z.string().optional(),
  /** The current pid of each child, by name. */
  pids: z.record(z.string(), z.int().min(2)),
  identities: z.record(z.string(), z.string()),
});
export type RunRecord = z.infer<typeof runRecord>;

function recordFile(dataDir: string): string {
  return path.join(dataDir, 'run/services.json');
}

function folderId(dataDir: string): string {
  const { dev, ino } = fs.statSync(dataDir, { bigint: true });
  return `${dev}:${ino}`;
}

/** What runs, or last ran and was killed, on this very data folder. */
export function readRunRecord(dataDir: string): RunRecord | undefined {
  try {
    const record = runRecord.parse(JSON.parse(fs.readFileSync(recordFile(dataDir), 'utf8')));
    return record.folderId === folderId(dataDir) ? record : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps `run/services.json` current, and deletes it when disposed of. */
export class RunRecorder implements Disposable {
  readonly #file: string;
  readonly #record: RunRecord;

  constructor(dataDir: string) {
    this.#file = recordFile(dataDir);
    const supervisorPid = process.pid;
    this.#record = { folderId: folderId(dataDir), supervisorPid, pids: {}, identities: {} };
    this.#write();
  }

  setUrls(urls: { databaseUrl: string; redisUrl: string }): void {
    Object.assign(this.#record, urls);
    this.#write();
  }

  add(name: string, pid: number): void {
    this.#record.pids[name] = pid;
    this.#record.identities[name] = processIdentity(pid) ?? '';
    this.#write();
  }

  remove(name: string): void {
    delete this.#record.pids[name];
    delete this.#record.identities[name];
    this.#write();
  }

  [Symbol.dispose](): void {
    fs.rmSync(this.#file, { force: true });
  }

  #write(): void {
    try {
      writePrivateFile(this.#file, `${JSON.stringify(this.#record, undefined, 2)}\n`);
    } catch {
      // A full disk or a deleted folder must not keep processes from being restarted or stopped.
    }
  }
}
