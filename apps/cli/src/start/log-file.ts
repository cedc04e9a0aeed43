import fs from 'node:fs';

const MAX_FILE_BYTES = 5 * 2 ** 20;

/** A log that keeps its newest lines: up to `maxBytes` in the file, and as much in `<file>.1`. */
export class LogFile implements Disposable {
  readonly #file: string;
  readonly #maxBytes: number;
  #open: { fd: number; sizeBytes: number } | undefined;

  constructor(file: string, maxBytes: number = MAX_FILE_BYTES) {
    this.#file = file;
    this.#maxBytes = maxBytes;
  }

  append(line: string): void {
    const bytes = Buffer.from(`${line}\n`);
    try {
      this.#open ??= this.#reopen();
      if (this.#open.sizeBytes + bytes.length > this.#maxBytes) {
        this[Symbol.dispose]();
        fs.renameSync(this.#file, `${this.#file}.1`);
        this.#open = this.#reopen();
      }
      this.#open.sizeBytes += fs.writeSync(this.#open.fd, bytes);
    } catch {
      // A full disk costs log lines, not the calls in progress.
    }
  }

  [Symbol.dispose](): void {
    if (this.#open) fs.closeSync(this.#open.fd);
    this.#open = undefined;
  }

  #reopen(): { fd: number; sizeBytes: number } {
    const fd = fs.openSync(this.#file, 'a', 0o600);
    return { fd, sizeBytes: fs.fstatSync(fd).size };
  }
}
