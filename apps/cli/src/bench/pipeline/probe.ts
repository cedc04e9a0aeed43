import type { ChildProcess } from 'node:child_process';
import { fromInt16 } from '@tutti/audio';
import { OperatorError } from '@tutti/service';
import { ending, onLines, signalGroup, spawnTethered } from '../../system/tethered-process.ts';
import { waitUntil } from '../room/waiting.ts';
import { isAudible } from '../voices/energy.ts';
import type { Contender } from './contenders.ts';

const START_TIMEOUT_MS = 90_000;

/** A contender in a process of its own, seen from outside: samples go in, and its voice comes out. */
export class Probe implements AsyncDisposable {
  readonly name: string;
  /** The `performance.now()` at which each audible frame came. */
  readonly soundsAtMs: number[] = [];
  /** Its warnings and errors. */
  readonly output: string[] = [];
  readonly #child: ChildProcess;
  readonly #ended: Promise<string>;
  #ready = false;
  #ending: string | undefined;

  /** `env` is its whole environment, so it has no key or address with which to reach a service. */
  constructor({ name, args }: Contender, env: NodeJS.ProcessEnv) {
    this.name = name;
    this.#child = spawnTethered(process.execPath, args, 'SIGKILL', {
      env: { PATH: process.env.PATH, NODE_ENV: 'production', ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      serialization: 'advanced',
    });
    this.#ended = ending(this.#child).then((how) => (this.#ending = how));
    onLines(this.#child, (line) => this.output.push(line));
    this.#child.on('message', (message) => {
      if (message === 'ready') this.#ready = true;
      if (message instanceof Int16Array && isAudible(fromInt16(message)))
        this.soundsAtMs.push(performance.now());
    });
  }

  async untilReady(signal: AbortSignal): Promise<void> {
    await waitUntil(() => this.#ready || this.#ending !== undefined, START_TIMEOUT_MS, signal);
    if (!this.#ready) throw this.#failure();
  }

  hear(pcm: Int16Array): void {
    if (this.#ending !== undefined) throw this.#failure();
    // A send fails only when the process is gone, which the next one reports.
    this.#child.send(pcm, () => undefined);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    signalGroup(this.#child.pid, 'SIGKILL');
    await this.#ended;
  }

  #failure(): Error {
    const problem = this.#ending ? `stopped (${this.#ending})` : 'did not start in time';
    return new OperatorError([`"${this.name}" ${problem}.`, ...this.output.slice(-20)].join('\n'));
  }
}
