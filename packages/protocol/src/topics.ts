import * as z from 'zod';
import { displayName, id, prose } from './fields.ts';
import { LIMITS } from './limits.ts';

export const topicInput = z.object({
  name: displayName,
  sampleQuestions: z
    .array(prose(LIMITS.sampleQuestionChars))
    .max(LIMITS.samplesPerTopic, `must be at most ${LIMITS.samplesPerTopic} lines`),
  content: prose(LIMITS.topicContentChars),
  active: z.boolean(),
});
export type TopicInput = z.infer<typeof topicInput>;

export const topicRecord = z.object({
  id,
  name: z.string(),
  sampleQuestions: z.array(z.string()),
  content: z.string(),
  active: z.boolean(),
  createdAt: z.iso.datetime(),
  updatedAt: z.iso.datetime(),
});
export type TopicRecord = z.infer<typeof topicRecord>;

export const topicImportQuery = z.object({ encoding: z.string().max(40).optional() });

export const topicImport = z.object({
  imported: z.int(),
  created: z.int(),
  replaced: z.int(),
  /** What had to be assumed about the file. */
  warnings: z.array(z.string()),
});
export type TopicImport = z.infer<typeof topicImport>;

/** Two names with the same key name the same topic. */
export function topicKey(name: string): string {
  return name.normalize('NFKC').toLowerCase().replaceAll(/\s+/g, ' ');
}
