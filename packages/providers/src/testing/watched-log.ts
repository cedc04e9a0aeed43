import type { Logger } from '@tutti/service';
import { pino } from 'pino';
import * as z from 'zod';

const started = z.object({ model: z.string(), modelPid: z.number() });

/** A logger that prints nothing, and notes the model processes that it is told about. */
export function watchedLog(): { log: Logger; processes: z.infer<typeof started>[] } {
  const processes: z.infer<typeof started>[] = [];
  function write(line: string): void {
    const { data } = started.safeParse(JSON.parse(line));
    if (data) processes.push(data);
  }
  return { log: pino({ level: 'debug' }, { write }), processes };
}
