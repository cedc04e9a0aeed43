import fs from 'node:fs';
import path from 'node:path';
import { readWav, WavError, type Clip } from '@tutti/audio';
import { OperatorError } from '@tutti/service';

/** The files with this ending in a folder, or else in its subfolder for that corpus. */
export function findCorpusFiles(folder: string, corpus: string, ending: string): string[] {
  for (const dir of [folder, path.join(folder, corpus)]) {
    if (!fs.statSync(dir, { throwIfNoEntry: false })?.isDirectory()) continue;
    const names = fs.readdirSync(dir).filter((name) => name.endsWith(ending));
    if (names.length > 0) return names.toSorted().map((name) => path.join(dir, name));
  }
  throw new OperatorError(
    `Found no ${ending} file in ${folder} or its ${corpus} folder. See docs/benchmarks.md.`,
  );
}

export function readClip(file: string): Promise<Clip> {
  return readWav(file).catch((error: unknown) => {
    throw error instanceof WavError ? new OperatorError(error.message) : error;
  });
}
