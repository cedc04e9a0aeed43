import fs from 'node:fs';
import { toInt16, type Clip } from './samples.ts';

const HEADER_BYTES = 44;
const SAMPLE_BYTES = 2;
/** Readers take this size to mean "up to the end of the file". */
const UNKNOWN_SIZE = 0xffff_ffff;

function header(rateHz: number, dataBytes: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.write('RIFF', 0);
  bytes.writeUInt32LE(Math.min(UNKNOWN_SIZE, HEADER_BYTES - 8 + dataBytes), 4);
  bytes.write('WAVEfmt ', 8);
  bytes.writeUInt32LE(16, 16);
  bytes.writeUInt16LE(1, 20);
  bytes.writeUInt16LE(1, 22);
  bytes.writeUInt32LE(rateHz, 24);
  bytes.writeUInt32LE(rateHz * SAMPLE_BYTES, 28);
  bytes.writeUInt16LE(SAMPLE_BYTES, 32);
  bytes.writeUInt16LE(SAMPLE_BYTES * 8, 34);
  bytes.write('data', 36);
  bytes.writeUInt32LE(Math.min(UNKNOWN_SIZE, dataBytes), 40);
  return bytes;
}

function pcm(samples: Float32Array): Uint8Array {
  return new Uint8Array(toInt16(samples).buffer);
}

/** A whole file of 16-bit mono. */
export function encodeWav({ samples, rateHz }: Clip): Buffer {
  return Buffer.concat([header(rateHz, samples.length * SAMPLE_BYTES), pcm(samples)]);
}

/** Streams 16-bit mono to a file or a pipe. What was written still plays if the process is killed. */
export class WavWriter {
  readonly #rateHz: number;
  readonly #descriptor: number;
  readonly #seekable: boolean;
  #dataBytes = 0;
  #closed = false;

  constructor(file: string, rateHz: number) {
    this.#rateHz = rateHz;
    this.#descriptor = fs.openSync(file, 'w');
    try {
      this.#seekable = fs.fstatSync(this.#descriptor).isFile();
      fs.writeFileSync(this.#descriptor, header(rateHz, this.#seekable ? 0 : UNKNOWN_SIZE));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  write(samples: Float32Array): void {
    fs.writeFileSync(this.#descriptor, pcm(samples));
    this.#dataBytes += samples.length * SAMPLE_BYTES;
    if (!this.#seekable) return;
    fs.writeSync(this.#descriptor, header(this.#rateHz, this.#dataBytes), 0, HEADER_BYTES, 0);
  }

  close(): void {
    if (!this.#closed) fs.closeSync(this.#descriptor);
    this.#closed = true;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
