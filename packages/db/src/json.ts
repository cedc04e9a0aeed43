import * as z from 'zod';
import type { Prisma } from './generated/client.ts';

const jsonObject = z.record(z.string(), z.json());

/** For a JSON column, whose type admits neither `undefined` nor `unknown` inside it. */
export function toJson(value: object): Prisma.InputJsonObject {
  return jsonObject.parse(JSON.parse(JSON.stringify(value)));
}
