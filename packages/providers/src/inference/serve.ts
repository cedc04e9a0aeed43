import { flushCompileCache } from 'node:module';
import type { Contract, FromModel, ToModel } from './messages.ts';

export interface JobContext {
  signal: AbortSignal;
  /** Hands over part of the answer before the job ends. */
  emit: (text: string) => void;
}

export type RunJob<C extends Contract> = (
  input: C['input'],
  context: JobContext,
) => Promise<C['output']>;

/** Makes this process the far end of a `ModelProcess`. */
export function serve<C extends Contract>(
  load: (options: C['options']) => Promise<RunJob<C>>,
): void {
  // Ctrl-C reaches the whole process group. The parent decides when its models stop.
  process.on('SIGINT', () => {});
  process.on('disconnect', die);
  if (!process.connected) die();

  let run: RunJob<C> | undefined;
  let job = new AbortController();

  function send(message: FromModel<C>): void {
    process.send?.(message, (error: Error | null) => error && die());
  }

  async function handle(message: ToModel<C>): Promise<void> {
    if (message.type === 'cancel') {
      job.abort();
    } else if (message.type === 'load') {
      run = await load(message.options);
      // This process is ended by a kill, which would lose the cache. With it, the next one need not
      // load the type stripper, which keeps tens of megabytes.
      flushCompileCache();
      send({ type: 'ready' });
    } else {
      if (!run) throw new Error('The model is not loaded.');
      if (job.signal.aborted) job = new AbortController();
      const emit = (text: string): void => send({ type: 'piece', text });
      send({ type: 'done', output: await run(message.input, { signal: job.signal, emit }) });
    }
  }

  process.on('message', (message: ToModel<C>) => {
    handle(message).catch((error: unknown) => {
      send({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
    });
  });
}

/** There is nothing to save, and an orderly exit would wait for native threads in mid-inference. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}
