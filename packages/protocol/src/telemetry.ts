import * as z from 'zod';
import { LIMITS } from './limits.ts';

/** The body of `POST /v1/client-errors`, whose bearer token is an invite or a show's link. */
export const clientErrorReport = z.object({
  kind: z.enum(['exception', 'microphone', 'audio', 'connection']),
  message: z.string().min(1).max(LIMITS.clientErrorChars),
  /** What the person calls themselves, when the invite names nobody. */
  name: z.string().max(LIMITS.nameChars).optional(),
});
export type ClientErrorReport = z.infer<typeof clientErrorReport>;

/** `GET /v1/support`, which needs no credential: an error page shows it. */
export const support = z.object({ url: z.string().nullable() });
