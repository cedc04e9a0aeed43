import * as z from 'zod';
import { id } from './fields.ts';
import { toolCallRecord } from './tools.ts';

export const stage = z.enum(['stt', 'llm', 'tts', 'realtime']);
export type Stage = z.infer<typeof stage>;

/** A step of an agent's work. Only a trial call is sent these, as `agent:trace`. */
export const traceEvent = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('topics'),
    question: z.string(),
    matches: z.array(z.object({ name: z.string(), score: z.number(), used: z.boolean() })),
    durationMs: z.number(),
  }),
  z.object({ type: z.literal('tool'), call: toolCallRecord }),
  z.object({ type: z.literal('failure'), stage, provider: z.string(), reason: z.string() }),
]);
export type TraceEvent = z.infer<typeof traceEvent>;

export const usage = z.object({
  /** Audio given to transcription or to a speech-to-speech model. */
  heardSeconds: z.number(),
  /** Audio that was synthesised, played or not. */
  spokenSeconds: z.number(),
  inputTokens: z.number(),
  outputTokens: z.number(),
  toolCallsTried: z.number(),
  toolCallsSucceeded: z.number(),
});
export type Usage = z.infer<typeof usage>;

/** `GET /v1/calls/:id/usage`. */
export const callUsage = usage.extend({ agents: z.array(usage.extend({ agentId: id })) });
export type CallUsage = z.infer<typeof callUsage>;
