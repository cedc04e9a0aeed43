import fs from 'node:fs';
import path from 'node:path';
import type { Clip } from '@tutti/audio';
import { OperatorError } from '@tutti/service';
import { findCorpusFiles, readClip } from '../voices/audio-folder.ts';

export interface Reading {
  name: string;
  text: string;
  clip: Clip;
}

/** Reads the clips that `transcripts.tsv` lists. A limit takes them evenly from the whole list. */
export async function readCorpus(folder: string, limit: number): Promise<Reading[]> {
  const [index = ''] = findCorpusFiles(folder, 'librispeech', 'transcripts.tsv');
  const lines = fs
    .readFileSync(index, 'utf8')
    .split(/\r?\n/)
    .filter((line) => line.trim());
  const [header = [], ...rows] = lines.map((line) => line.split('\t'));
  if (rows.length === 0) throw new OperatorError(`${index} lists no clips.`);
  const step = Math.max(1, Math.floor(rows.length / limit));

  const readings: Reading[] = [];
  for (const row of rows.filter((_, at) => at % step === 0).slice(0, limit)) {
    const name = row[header.indexOf('file')];
    const text = row[header.indexOf('transcript')];
    if (!name || !text)
      throw new OperatorError(`Each row of ${index} needs a "file" and a "transcript" column.`);
    readings.push({ name, text, clip: await readClip(path.join(path.dirname(index), name)) });
  }
  return readings;
}
