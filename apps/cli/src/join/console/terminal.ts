import { spawnSync } from 'node:child_process';
import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';

/** Standard input and output. On a terminal, what is printed goes above what is being typed. */
export class Terminal implements Disposable {
  readonly #prompts: boolean;
  #input: Interface | undefined;

  constructor({ json }: { json: boolean }) {
    this.#prompts = !json && process.stdin.isTTY && process.stdout.isTTY;
  }

  /** Ends with the input, which does not mean leaving: a script may have none to give. */
  async *lines(): AsyncGenerator<string> {
    if (isBackgroundJob()) return;
    const output = this.#prompts ? process.stdout : undefined;
    const input = createInterface({ input: process.stdin, output, terminal: this.#prompts });
    this.#input = input;
    // While it edits a line, readline gets Ctrl-C in place of the process.
    input.on('SIGINT', () => process.emit('SIGINT'));
    input.on('close', () => (this.#input = undefined));
    this.#prompt();
    for await (const line of input) {
      yield line;
      this.#prompt();
    }
  }

  print(line: string): void {
    this.#erasePrompt();
    console.log(line);
    this.#prompt();
  }

  [Symbol.dispose](): void {
    this.#erasePrompt();
    this.#input?.close();
  }

  #prompt(): void {
    if (this.#prompts) this.#input?.prompt(true);
  }

  #erasePrompt(): void {
    if (!this.#prompts || !this.#input) return;
    cursorTo(process.stdout, 0);
    clearLine(process.stdout, 0);
  }
}

/** A job in the background is stopped if it reads its terminal, and its audio would stop with it. */
function isBackgroundJob(): boolean {
  if (!process.stdin.isTTY) return false;
  const ps = spawnSync('ps', ['-o', 'stat=', '-p', String(process.pid)], { encoding: 'utf8' });
  return ps.status === 0 && !ps.stdout.includes('+');
}
