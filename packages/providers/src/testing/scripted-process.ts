// A model process that does as it is told, for testing the host.
import { once } from 'node:events';
import { serve } from '../inference/serve.ts';

export interface ScriptedContract {
  options: { loads: boolean };
  /** `wait` lasts until it is cancelled, the first time that its label is seen. */
  input: { label: string; action?: 'wait' | 'crash' | 'throw' | 'hang' };
  /** The label of every job that this process has started. */
  output: string[];
}

serve<ScriptedContract>(async ({ loads }) => {
  if (!loads) throw new Error('bad\nfile');
  const started: string[] = [];
  return async ({ label, action }, { signal, emit }) => {
    const isFirst = !started.includes(label);
    started.push(label);
    emit(label);
    if (action === 'crash') process.kill(process.pid, 'SIGKILL');
    if (action === 'throw') throw new Error('bad input');
    if (action === 'hang') await new Promise(() => {});
    if (action === 'wait' && isFirst) await once(signal, 'abort');
    signal.throwIfAborted();
    return started;
  };
});
