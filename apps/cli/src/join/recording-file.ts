import fs from 'node:fs';
import path from 'node:path';
import { WavWriter } from '@tutti/audio';
import { OperatorError } from '@tutti/service';
import { RECORDING_RATE_HZ, Recorder } from '../headless/index.ts';
import type { Voice } from './seat.ts';

function unwritable(file: string, error: unknown): OperatorError {
  const cause = error instanceof Error ? error.message : String(error);
  return new OperatorError(`Cannot write ${file}: ${cause}`);
}

/** Opens nothing, so that a join that fails leaves an earlier recording as it was. */
export function requireWritable(file: string): void {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new Error('It is a folder.');
    fs.accessSync(stats ? file : path.dirname(file), fs.constants.W_OK);
  } catch (error) {
    throw unwritable(file, error);
  }
}

/** Streams what is heard to a file. Gives the function that ends it at a given time. */
export function recordToFile(
  voice: Voice,
  file: string,
  onError: (error: OperatorError) => void,
): (untilMs: number) => void {
  let writer: WavWriter | undefined;
  const recorder = new Recorder(voice.connectedAtMs, (samples) => {
    try {
      writer ??= new WavWriter(file, RECORDING_RATE_HZ);
      writer.write(samples);
    } catch (error) {
      onError(unwritable(file, error));
    }
  });
  voice.on('audio', (audio) => recorder.add(audio));
  return (untilMs) => {
    recorder.close(untilMs);
    writer?.close();
  };
}
