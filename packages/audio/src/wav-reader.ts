import fs from 'node:fs/promises';
import type { Clip } from './samples.ts';

/** A file is decoded whole, in memory. This is 46 minutes of 16-bit stereo at 48 kHz. */
export const MAX_WAV_BYTES = 512 * 1024 * 1024;
const MIN_RATE_HZ = 1000;
const MAX_RATE_HZ = 768_000;

/** A file that cannot be read as audio. The message is one line that says why. */
export class WavError extends Error {
  override name = 'WavError';
}

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const CONVERT = 'Convert it with: ffmpeg -i <file> out.wav';

type SampleReader = (data: Buffer, at: number) => number;

const READERS: Record<string, SampleReader> = {
  [`${PCM}/1`]: (data, at) => (data.readUInt8(at) - 128) / 128,
  [`${PCM}/2`]: (data, at) => data.readInt16LE(at) / 2 ** 15,
  [`${PCM}/3`]: (data, at) => data.readIntLE(at, 3) / 2 ** 23,
  [`${PCM}/4`]: (data, at) => data.readInt32LE(at) / 2 ** 31,
  [`${FLOAT}/4`]: (data, at) => data.readFloatLE(at),
  [`${FLOAT}/8`]: (data, at) => data.readDoubleLE(at),
};

interface Format {
  rateHz: number;
  channels: number;
  sampleBytes: number;
  read: SampleReader;
}

/** Reads a file or a pipe. Every failure is a `WavError` that names the file. */
export async function readWav(file: string): Promise<Clip> {
  try {
    await using handle = await fs.open(file);
    const tooLarge = new WavError(`It is larger than the limit of ${MAX_WAV_BYTES / 2 ** 20} MiB.`);
    if ((await handle.stat()).size > MAX_WAV_BYTES) throw tooLarge;
    // A pipe has no size, so the read itself is bounded too.
    const stream = handle.createReadStream({ end: MAX_WAV_BYTES, autoClose: false });
    const bytes = Buffer.concat(await Array.fromAsync<Buffer>(stream));
    if (bytes.length > MAX_WAV_BYTES) throw tooLarge;
    return decodeWav(bytes);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new WavError(`Cannot read ${file}: ${cause}`, { cause: error });
  }
}

/** Integer or float PCM of any rate, with its channels averaged into one. */
export function decodeWav(bytes: Uint8Array): Clip {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!/^(RIFF|RF64).{4}WAVE$/s.test(file.toString('latin1', 0, RIFF_HEADER_BYTES))) {
    throw new WavError(file.length === 0 ? 'It is empty.' : `It is not a WAV file. ${CONVERT}`);
  }
  let format: Format | undefined;
  let data: Buffer | undefined;
  for (let at = RIFF_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= file.length && !(format && data);) {
    const name = file.toString('latin1', at, at + 4);
    const size = file.readUInt32LE(at + 4);
    const start = at + CHUNK_HEADER_BYTES;
    if (name === 'fmt ') format = readFormat(file.subarray(start, start + size));
    if (name === 'data') {
      // A program that writes to a pipe cannot go back to fill in sizes. It leaves 0, or a huge one.
      const unsized = size === 0 && file.readUInt32LE(4) + CHUNK_HEADER_BYTES !== file.length;
      data = file.subarray(start, unsized ? undefined : start + size);
    }
    at = start + size + (size % 2);
  }
  if (!format || !data) {
    throw new WavError(`It has no "${format ? 'data' : 'fmt'}" chunk, so it may be cut short.`);
  }
  return { samples: toMono(data, format), rateHz: format.rateHz };
}

function readFormat(chunk: Buffer): Format {
  const extensible = chunk.length >= 2 && chunk.readUInt16LE(0) === EXTENSIBLE;
  if (chunk.length < (extensible ? 26 : 16)) throw new WavError('Its "fmt" chunk is cut short.');
  const encoding = chunk.readUInt16LE(extensible ? 24 : 0);
  const channels = chunk.readUInt16LE(2);
  const rateHz = chunk.readUInt32LE(4);
  const bits = chunk.readUInt16LE(14);
  const sampleBytes = Math.ceil(bits / 8);
  const read = READERS[`${encoding}/${sampleBytes}`];
  if (!read) {
    throw new WavError(
      `Its encoding (format ${encoding}, ${bits} bits) is not integer or float PCM. ${CONVERT}`,
    );
  }
  if (channels === 0) throw new WavError('It has no channels.');
  if (rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ) {
    throw new WavError(`Its rate, ${rateHz} Hz, is not from ${MIN_RATE_HZ} to ${MAX_RATE_HZ} Hz.`);
  }
  return { rateHz, channels, sampleBytes, read };
}

function toMono(data: Buffer, { channels, sampleBytes, read }: Format): Float32Array {
  const samples = new Float32Array(Math.floor(data.length / (channels * sampleBytes)));
  for (let frame = 0, at = 0; frame < samples.length; frame++) {
    let sum = 0;
    for (let channel = 0; channel < channels; channel++, at += sampleBytes) sum += read(data, at);
    // Float files can hold NaN, and values past full scale.
    samples[frame] = Math.max(-1, Math.min(1, sum / channels || 0));
  }
  return samples;
}
