import type { SpawnOptions } from 'node:child_process';
import path from 'node:path';
import { ending, onLines, signalGroup, spawnTethered } from './tethered-process.ts';

export interface ToolOptions extends Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid' | 'stdio'> {
  signal?: AbortSignal;
  onLine?: (line: string) => void;
}

/** A tool's failure. The message is one line: the last that it printed. */
export class ToolError extends Error {
  override name = 'ToolError';
  readonly output: string;

  constructor(command: string, how: string, lines: readonly string[]) {
    const lastLine = lines.findLast((line) => line.trim())?.trim();
    super(`${path.basename(command)} failed (${how})${lastLine ? `: ${lastLine}` : ''}`);
    this.output = lines.join('\n');
  }
}

/** Runs a program to its end and returns its output. Aborting stops all that it started. */
export async function runTool(
  command: string,
  args: readonly string[],
  { signal, onLine, ...options }: ToolOptions = {},
): Promise<string> {
  signal?.throwIfAborted();
  const child = spawnTethered(command, args, 'SIGTERM', {
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  const lines: string[] = [];
  onLines(child, (line) => {
    lines.push(line);
    onLine?.(line);
  });
  const drained = new Promise((resolve) => {
    child.once('close', resolve);
  });

  const stop = (): void => signalGroup(child.pid, 'SIGTERM');
  signal?.addEventListener('abort', stop);
  const how = await ending(child);
  signal?.removeEventListener('abort', stop);
  if (child.exitCode !== 0) signalGroup(child.pid, 'SIGKILL');
  signal?.throwIfAborted();

  await drained;
  if (child.exitCode !== 0) throw new ToolError(command, how, lines);
  return lines.join('\n');
}
