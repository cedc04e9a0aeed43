import { jsonObject } from '@tutti/protocol';
import { messageOf } from '../../../design/feedback.tsx';

const TYPES: unknown[] = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'];
const NUMBERS = ['minimum', 'maximum', 'minLength', 'maxLength', 'minItems', 'maxItems'];
const BRANCHES = ['anyOf', 'oneOf', 'allOf'];

export type ReadSchema =
  { ok: true; schema: Record<string, unknown> } | { ok: false; problem: string };

/** The slips that people make in a schema, as they type it. The server has the last word. */
function* slipsIn(value: unknown, at: string): Generator<string, void, void> {
  if (typeof value === 'boolean') return;
  const schema = jsonObject.safeParse(value).data;
  if (!schema) return yield `${at.slice(0, -1)} must be a schema, such as {"type": "string"}`;
  const { type = [], properties = {}, required = [], items = true, enum: choices = [] } = schema;
  if (![type].flat().every((name) => TYPES.includes(name)))
    yield `${at}type must be one of ${TYPES.join(', ')}`;
  const named = jsonObject.safeParse(properties).data;
  if (!named) return yield `${at}properties must be an object`;
  if (!Array.isArray(required)) return yield `${at}required must be a list of names`;
  for (const name of required) {
    if ('properties' in schema && !Object.hasOwn(named, String(name)))
      yield `${at}required names ${JSON.stringify(name)}, which is not among the properties`;
  }
  if (!Array.isArray(choices)) yield `${at}enum must be a list`;
  for (const keyword of NUMBERS) {
    if (typeof (schema[keyword] ?? 0) !== 'number') yield `${at}${keyword} must be a number`;
  }
  for (const [name, property] of Object.entries(named))
    yield* slipsIn(property, `${at}properties.${name}.`);
  for (const item of [items].flat()) yield* slipsIn(item, `${at}items.`);
  for (const keyword of BRANCHES) {
    for (const [index, branch] of [schema[keyword] ?? []].flat().entries())
      yield* slipsIn(branch, `${at}${keyword}.${index}.`);
  }
}

export function readToolSchema(text: string): ReadSchema {
  try {
    const schema = jsonObject.safeParse(JSON.parse(text)).data;
    if (schema?.type !== 'object') return { ok: false, problem: 'must have "type": "object"' };
    const [slip] = slipsIn(schema, '');
    return slip === undefined ? { ok: true, schema } : { ok: false, problem: `its ${slip}` };
  } catch (error) {
    return { ok: false, problem: `is not JSON: ${messageOf(error)}` };
  }
}
