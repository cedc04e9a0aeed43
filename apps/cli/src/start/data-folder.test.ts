import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { processIdentity } from '../supervision/process-identity.ts';
import { claimDataFolder } from './data-folder.ts';
import { readRunRecord, RunRecorder } from './run-record.ts';

const { signal } = new AbortController();

let dataDir: string;
beforeEach(() => {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'tutti-folder-'));
  dataDir = path.join(scratch, 'data');
  fs.mkdirSync(path.join(dataDir, 'run'), { recursive: true });
  return () => fs.rmSync(scratch, { recursive: true });
});

/** A living process that the folder's record names, as after a SIGKILL of the supervisor. */
async function leaveOrphan(): Promise<number> {
  const child = spawn('sleep', ['60'], { detached: true });
  onTestFinished(() => void child.kill());
  await once(child, 'spawn');
  if (child.pid === undefined) throw new Error('sleep did not start');
  new RunRecorder(dataDir).add('redis', child.pid);
  return child.pid;
}

test('an orphan of a killed run is ended', async () => {
  const pid = await leaveOrphan();
  using _claim = await claimDataFolder(dataDir, signal);
  expect(processIdentity(pid)).toBeUndefined();
});

test('a stranger that has been given a recorded pid is left alone', async () => {
  const pid = await leaveOrphan();
  const record = { ...readRunRecord(dataDir), identities: { redis: 'an earlier process' } };
  fs.writeFileSync(path.join(dataDir, 'run/services.json'), JSON.stringify(record));

  using _claim = await claimDataFolder(dataDir, signal);
  expect(processIdentity(pid)).toBeDefined();
});

test("a start on a copy of the folder leaves the original's processes alone", async () => {
  const pid = await leaveOrphan();
  fs.cpSync(dataDir, `${dataDir}-copy`, { recursive: true });

  using _claim = await claimDataFolder(`${dataDir}-copy`, signal);
  expect(processIdentity(pid)).toBeDefined();
});

test('a file in place of the folder is an error that names the setting', async () => {
  const file = path.join(dataDir, 'file');
  fs.writeFileSync(file, '');
  await expect(claimDataFolder(file, signal)).rejects.toThrow('TUTTI_DATA_DIR');
});
