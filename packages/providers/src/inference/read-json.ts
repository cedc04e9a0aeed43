import { readFileSync } from 'node:fs';
import path from 'node:path';
import type * as z from 'zod';

export function readJson<T>(file: string, schema: z.ZodType<T>): T {
  const text = readFileSync(file, 'utf8');
  try {
    return schema.parse(JSON.parse(text));
  } catch (cause) {
    throw new Error(`${path.basename(file)} is not in the expected form`, { cause });
  }
}
