import { inviteRole } from '@tutti/protocol';
import * as z from 'zod';

/** The `demo` field of the line that `tutti start --demo --json` prints. */
export const demoLinks = z.object({
  showId: z.string(),
  name: z.string(),
  people: z.array(z.object({ name: z.string(), role: inviteRole, url: z.string() })),
});
export type DemoLinks = z.infer<typeof demoLinks>;
