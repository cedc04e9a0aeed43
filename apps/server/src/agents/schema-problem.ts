import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { isDeeperThan } from '../http/input.ts';

/** Why a tool's arguments cannot be described by this JSON Schema, or undefined when they can. */
export function schemaProblem(
  schema: Record<string, unknown>,
  limits: { chars: number; depth: number },
): string | undefined {
  if (isDeeperThan(limits.depth, schema)) return `must be nested at most ${limits.depth} deep`;
  if (JSON.stringify(schema).length > limits.chars) {
    return `must be at most ${limits.chars} characters as JSON`;
  }
  if (!isStorable(schema)) return 'must hold only valid text';
  if (schema.type !== 'object') return 'must have "type": "object"';
  if (schema.$async) return 'must not be asynchronous';
  try {
    const isDraft7 = typeof schema.$schema === 'string' && schema.$schema.includes('draft-07');
    // A validator keeps each schema by its `$id`, so none is shared.
    new (isDraft7 ? Ajv : Ajv2020)({ strict: false, logger: false }).compile(schema);
    return undefined;
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    return `is not a valid JSON Schema (${reason.slice(0, 300)})`;
  }
}

/** PostgreSQL can store neither NUL nor half of a surrogate pair. */
function isStorable(value: unknown): boolean {
  if (typeof value === 'string') return !value.includes('\0') && value.isWellFormed();
  if (typeof value !== 'object' || value === null) return true;
  return Object.entries(value).every(([key, inner]) => isStorable(key) && isStorable(inner));
}
