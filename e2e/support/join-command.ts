import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';

const TUTTI = fileURLToPath(new URL('../../apps/cli/src/main.ts', import.meta.url));
const event = z.looseObject({ type: z.string() });

/** A running `tutti join`. */
export class JoinCommand implements Disposable {
  stdout = '';
  stderr = '';
  /** Null if a signal killed it. */
  readonly exitCode: Promise<number | null>;
  /** Types these lines. */
  readonly type: (...lines: string[]) => void;
  readonly kill: (signal: NodeJS.Signals) => void;

  constructor(...args: string[]) {
    const child = spawn(process.execPath, [TUTTI, 'join', ...args]);
    child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.exitCode = once(child, 'close').then(() => child.exitCode);
    this.type = (...lines) => child.stdin.write(`${lines.join('\n')}\n`);
    this.kill = (signal) => child.kill(signal);
  }

  /** What `--json` has printed so far. */
  get events(): z.infer<typeof event>[] {
    const lines = this.stdout.split('\n').slice(0, -1);
    return lines.map((line) => event.parse(JSON.parse(line)));
  }

  [Symbol.dispose](): void {
    this.kill('SIGKILL');
  }
}
