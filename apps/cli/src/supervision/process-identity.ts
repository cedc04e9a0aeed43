import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

/** In /proc/<pid>/stat, counting from the field after the name. */
const STATE_FIELD = 0;
const START_TIME_FIELD = 19;

/**
 * Tells a process from any other that has had or will have its pid, by the moment that it started.
 * Undefined when no living process has the pid.
 */
export function processIdentity(pid: number): string | undefined {
  return process.platform === 'linux' ? fromProc(pid) : fromPs(pid);
}

function fromProc(pid: number): string | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    if (fields[STATE_FIELD] === 'Z') return undefined;
    // The start time counts from boot.
    const boot = fs.readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    return `${boot} ${fields[START_TIME_FIELD]}`;
  } catch {
    return undefined;
  }
}

function fromPs(pid: number): string | undefined {
  const env = { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' };
  const { status, stdout } = spawnSync('ps', ['-o', 'state=,lstart=', '-p', String(pid)], { env });
  const [state, ...startTime] = String(stdout).trim().split(/\s+/);
  return status === 0 && !state?.startsWith('Z') ? startTime.join(' ') : undefined;
}
