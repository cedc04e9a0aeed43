import { parentPort } from 'node:worker_threads';
import { Ajv, type ErrorObject } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';

export interface SchemaQuestion {
  schema: Record<string, unknown>;
  value: unknown;
}

const MOST_PROBLEMS = 5;
const OPTIONS = {
  // Schemas come from many generators, each with keywords of its own.
  strict: false,
  meta: false,
  validateSchema: false,
  unicodeRegExp: false,
  allErrors: true,
  logger: false,
} as const;

function explain({ instancePath, message, params }: ErrorObject): string {
  const detail: unknown = params.allowedValues ?? params.additionalProperty;
  const field = instancePath.slice(1).replaceAll('/', '.') || 'The arguments';
  return `${field} ${message}${detail === undefined ? '' : `: ${JSON.stringify(detail)}`}`;
}

function problemWith({ schema, value }: SchemaQuestion): string | null {
  // With `$async`, Ajv would answer with a promise, and so pass anything.
  const { $schema, $async: _, ...rules } = schema;
  const isOlderDraft = typeof $schema === 'string' && $schema.includes('draft-0');
  const ajv = isOlderDraft ? new Ajv(OPTIONS) : new Ajv2020(OPTIONS);
  try {
    const validate = formats.default(ajv).compile(rules);
    if (validate(value)) return null;
    return `${validate.errors?.slice(0, MOST_PROBLEMS).map(explain).join('; ')}.`;
  } catch (error) {
    return `The tool's own schema is faulty, so it cannot be used. ${String(error)}`;
  }
}

const reply = (answer: string | null): void => parentPort?.postMessage(answer, []);
parentPort?.on('message', (question: SchemaQuestion) => reply(problemWith(question)));
reply('ready');
