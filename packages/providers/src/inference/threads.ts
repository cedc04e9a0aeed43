import os from 'node:os';

/** Models this small gain little from more than four threads. */
export function speechThreads(): number {
  return Math.min(4, os.availableParallelism());
}
