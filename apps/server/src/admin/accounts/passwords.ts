import { argon2, randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import { TuttiError } from '@tutti/protocol';

interface Cost {
  /** In KiB. */
  memory: number;
  passes: number;
  parallelism: number;
}

/** Tens of milliseconds and 19 MiB a hash, which a small machine can spare during a show. */
const COST: Cost = { memory: 19_456, passes: 2, parallelism: 1 };
const SALT_BYTES = 16;
const TAG_BYTES = 32;
/** Past this many hashes in line, the next would wait for seconds. */
const MAX_PENDING = 32;

const PHC = /^\$argon2id\$v=19\$m=(\d+),t=(\d+),p=(\d+)\$([\w+/]+)\$([\w+/]+)$/;

function encode(salt: Buffer, tag: Buffer): string {
  const [salt64, tag64] = [salt, tag].map((bytes) => bytes.toString('base64').replaceAll('=', ''));
  return `$argon2id$v=19$m=${COST.memory},t=${COST.passes},p=${COST.parallelism}$${salt64}$${tag64}`;
}

/** Argon2id as PHC strings. One hash runs at a time, since files and DNS share the thread pool. */
export class Passwords {
  #line: Promise<unknown> = Promise.resolve();
  #pending = 0;

  async hash(password: string): Promise<string> {
    const salt = randomBytes(SALT_BYTES);
    return encode(salt, await this.#derive(password, salt, COST, TAG_BYTES));
  }

  /** With no hash it does the same work, so that the time taken does not tell who has an account. */
  async verify(password: string, hash: string | undefined): Promise<boolean> {
    const stored = hash ?? encode(randomBytes(SALT_BYTES), randomBytes(TAG_BYTES));
    const [, memory, passes, parallelism, salt, tag] = PHC.exec(stored) ?? [];
    if (!salt || !tag) throw new Error('A stored password hash is not argon2id');
    const cost = {
      memory: Number(memory),
      passes: Number(passes),
      parallelism: Number(parallelism),
    };
    const expected = Buffer.from(tag, 'base64');
    const actual = await this.#derive(password, Buffer.from(salt, 'base64'), cost, expected.length);
    return timingSafeEqual(actual, expected);
  }

  async #derive(password: string, nonce: Buffer, cost: Cost, tagLength: number): Promise<Buffer> {
    if (this.#pending >= MAX_PENDING) {
      throw new TuttiError('unavailable', 'Too many people are signing in. Try again in a moment.');
    }
    // Keyboards differ in how they compose an accented letter.
    const parameters = { message: password.normalize('NFKC'), nonce, tagLength, ...cost };
    const derived = this.#line.then(() => promisify(argon2)('argon2id', parameters));
    this.#line = derived.catch(() => undefined);
    this.#pending++;
    try {
      return await derived;
    } finally {
      this.#pending--;
    }
  }
}
