import { readFileSync } from 'node:fs';
import * as z from 'zod';

export interface Weights {
  shape: number[];
  data: Float32Array;
}

export interface Checkpoint {
  has(name: string): boolean;
  get(name: string): Weights;
}

const entry = z.object({
  dtype: z.literal('F32'),
  shape: z.array(z.number()),
  data_offsets: z.tuple([z.number(), z.number()]),
});

/** A safetensors file is the length of a JSON index, the index, then the tensors. */
export function readCheckpoint(file: string, prefix: string): Checkpoint {
  const bytes = readFileSync(file);
  const dataStart = 8 + Number(bytes.readBigUInt64LE(0));
  const index = z
    .record(z.string(), z.unknown())
    .parse(JSON.parse(bytes.toString('utf8', 8, dataStart)));
  return {
    has: (name) => prefix + name in index,
    get(name): Weights {
      const { shape, data_offsets } = entry.parse(index[prefix + name]);
      const [start, end] = data_offsets;
      const base = bytes.byteOffset + dataStart;
      return { shape, data: new Float32Array(bytes.buffer.slice(base + start, base + end)) };
    },
  };
}
