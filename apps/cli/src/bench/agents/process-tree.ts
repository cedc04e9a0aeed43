import fs from 'node:fs';
import { sum } from '../report/statistics.ts';

/** The unit of the times in /proc, which Linux fixes whatever its own tick is. */
const TICKS_PER_S = 100;

export interface Usage {
  /** Includes children that have ended. */
  cpuS: number;
  /** Resident memory. Pages that the processes share are counted once for each. */
  mb: number;
  processes: number;
}

/** The pid of a process and of all its descendants. */
export function processTree(rootPid: number): number[] {
  const pids = fs.readdirSync('/proc').map(Number).filter(Number.isInteger);
  const children = Map.groupBy(pids, (pid) => statOf(pid)?.parentPid);
  const treeOf = (pid: number): number[] => [pid, ...(children.get(pid) ?? []).flatMap(treeOf)];
  return treeOf(rootPid);
}

/** Undefined when one of the processes has ended. */
export function usageOf(pids: readonly number[]): Usage | undefined {
  const ticks = sum(pids.map((pid) => statOf(pid)?.cpuTicks ?? Number.NaN));
  const kib = sum(pids.map((pid) => Number(/VmRSS:\s*(\d+)/.exec(read(pid, 'status') ?? '')?.[1])));
  if (Number.isNaN(ticks + kib)) return undefined;
  return { cpuS: ticks / TICKS_PER_S, mb: (kib * 1024) / 1e6, processes: pids.length };
}

function statOf(pid: number): { parentPid: number; cpuTicks: number } | undefined {
  const stat = read(pid, 'stat');
  if (stat === undefined) return undefined;
  // The name may hold spaces and brackets. After it come the fields of proc(5) from the third on.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return { parentPid: Number(fields[1]), cpuTicks: sum(fields.slice(11, 15).map(Number)) };
}

function read(pid: number, file: string): string | undefined {
  try {
    return fs.readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return undefined;
  }
}
