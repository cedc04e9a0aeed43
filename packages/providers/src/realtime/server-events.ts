import * as z from 'zod';
import { ProviderError } from '../provider-error.ts';

const fault = z.object({ type: z.string().nullish(), code: z.string().nullish() });
const count = z.number().nonnegative().nullish();
const withItem = z.object({ item: z.object({ id: z.string() }) });
const withItemId = z.object({ item_id: z.string() });

const added = withItem.transform(({ item }) => ({ kind: 'added' as const, itemId: item.id }));
const audio = withItemId.extend({ delta: z.string() }).transform(({ item_id, delta }) => ({
  kind: 'audio' as const,
  itemId: item_id,
  pcm: Buffer.from(delta, 'base64'),
}));
const text = z
  .object({ delta: z.string() })
  .transform(({ delta }) => ({ kind: 'text' as const, text: delta }));

/** The events that matter, under each name that a dialect has for them. */
const EVENTS = {
  'conversation.item.added': added,
  'conversation.item.created': added,
  'response.output_item.added': added,
  'input_audio_buffer.committed': withItemId.transform(({ item_id }) => ({
    kind: 'added' as const,
    itemId: item_id,
  })),
  'conversation.item.deleted': withItemId.transform(({ item_id }) => ({
    kind: 'deleted' as const,
    itemId: item_id,
  })),
  'response.output_audio.delta': audio,
  'response.audio.delta': audio,
  'response.output_audio_transcript.delta': text,
  'response.audio_transcript.delta': text,
  'response.output_text.delta': text,
  'response.text.delta': text,
  'response.function_call_arguments.done': z
    .object({ call_id: z.string(), name: z.string(), arguments: z.string() })
    .transform(({ call_id, name, arguments: json }) => ({
      kind: 'call' as const,
      call: { id: call_id, name, arguments: parseJson(json || '{}') ?? json },
    })),
  'response.done': z
    .object({
      response: z.object({
        status: z.string().nullish(),
        status_details: z.object({ error: fault.nullish() }).nullish().catch(undefined),
        usage: z.object({ input_tokens: count, output_tokens: count }).nullish(),
      }),
    })
    .transform(({ response: { status, status_details, usage } }) => ({
      kind: 'done' as const,
      failure: status === 'failed' ? failureOf(status_details?.error ?? {}) : undefined,
      tokens: { inputTokens: usage?.input_tokens ?? 0, outputTokens: usage?.output_tokens ?? 0 },
    })),
  error: z.object({ error: fault }).transform(({ error }) =>
    // A cancellation can cross with the end of its response.
    error.code === 'response_cancel_not_active'
      ? undefined
      : { kind: 'failed' as const, failure: failureOf(error) },
  ),
};

export type ServerEvent = NonNullable<z.output<(typeof EVENTS)[keyof typeof EVENTS]>>;

const SCHEMAS = new Map<string, z.ZodType<ServerEvent | undefined>>(Object.entries(EVENTS));
const envelope = z.object({ type: z.string() });

/** Undefined for an event that does not matter. */
export function parseServerEvent(message: string): ServerEvent | undefined {
  const json = parseJson(message);
  const type = envelope.safeParse(json).data?.type;
  const parsed = type === undefined ? undefined : SCHEMAS.get(type)?.safeParse(json);
  if (type !== undefined && parsed?.success !== false) return parsed?.data;
  const failure = new ProviderError('retryable', 'sent something outside the Realtime protocol');
  return { kind: 'failed', failure };
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** A vendor's message may quote the key or the request, so only its code is kept. */
function failureOf({ type, code }: z.infer<typeof fault>): ProviderError {
  const both = `${type} ${code}`;
  const passes = /rate.?limit|throttl|expired|timeout/i.test(both);
  const isFinal = !passes && /invalid|auth|permission|denied|quota|not.?found/i.test(both);
  const shown = [code, type].find((name) => name && /^[a-z_.]{1,60}$/i.test(name));
  return new ProviderError(isFinal ? 'final' : 'retryable', `reported ${shown ?? 'an error'}`);
}
