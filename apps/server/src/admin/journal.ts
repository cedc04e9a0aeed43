import type { Redis, Unsubscribe } from '@tutti/service';
import type { ZodType } from 'zod';

/** The latest entries of one kind, kept in Redis for every server and announced as they come. */
export class Journal<Entry extends { id: string; atMs: number }> {
  readonly #redis: Redis;
  readonly #key: string;
  readonly #schema: ZodType<Entry>;
  readonly #capacity: number;
  readonly #keepMs: number;

  constructor(
    redis: Redis,
    name: string,
    schema: ZodType<Entry>,
    { capacity, keepMs }: { capacity: number; keepMs: number },
  ) {
    this.#redis = redis;
    this.#key = `tutti:journal:${name}`;
    this.#schema = schema;
    this.#capacity = capacity;
    this.#keepMs = keepMs;
  }

  async add(entry: Entry): Promise<void> {
    const [key, json] = [this.#key, JSON.stringify(entry)];
    await this.#redis.run((client) =>
      client
        .multi()
        .rPush(key, json)
        .lTrim(key, -this.#capacity, -1)
        .pExpire(key, this.#keepMs)
        .publish(key, json)
        .exec(),
    );
  }

  /** Oldest first. An entry that another version of the server wrote may be left out. */
  async read(): Promise<Entry[]> {
    const stored = await this.#redis.run((client) => client.lRange(this.#key, 0, -1));
    return this.trim(stored.flatMap((json) => this.#schema.safeParse(JSON.parse(json)).data ?? []));
  }

  /** Those of `entries` that are still worth keeping. */
  trim(entries: Entry[]): Entry[] {
    const oldestMs = Date.now() - this.#keepMs;
    return entries.slice(-this.#capacity).filter(({ atMs }) => atMs > oldestMs);
  }

  subscribe(listener: (entry: Entry) => void): Promise<Unsubscribe> {
    return this.#redis.subscribe(this.#key, this.#schema, listener);
  }
}
