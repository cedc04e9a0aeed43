import { spawn } from 'node:child_process';
import { addAbortListener, once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import { ROOT } from './launcher/checkout.mjs';

export type CommandLine = readonly [string, ...string[]];

/** Runs a program on whatever CPU time nothing else wants, and keeps what it prints for later. */
export async function runInBackground(
  [command, ...args]: CommandLine,
  signal: AbortSignal,
): Promise<{ succeeded: boolean; output: string }> {
  signal.throwIfAborted();
  const child = spawn(command, args, { cwd: ROOT, detached: true, stdio: 'pipe' });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  const { pid } = child;
  if (pid) yieldToOthers(pid);
  using _listener = addAbortListener(signal, () => pid && process.kill(-pid, 'SIGINT'));
  await once(child, 'close');
  return { succeeded: child.exitCode === 0, output };
}

function yieldToOthers(pid: number): void {
  const { PRIORITY_LOW } = os.constants.priority;
  try {
    os.setPriority(pid, PRIORITY_LOW);
    // Linux first shares the CPU between sessions, where a process's own priority counts for nothing.
    fs.writeFileSync(`/proc/${pid}/autogroup`, String(PRIORITY_LOW));
  } catch {
    // Other systems have no such file, and need none.
  }
}
