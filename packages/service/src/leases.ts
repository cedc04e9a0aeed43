import type { Logger } from 'pino';
import * as z from 'zod';
import type { Redis } from './redis.ts';
import { Routine } from './routine.ts';

/** A process that has not renewed for this long is taken for dead. */
export const LEASE_MS = 3000;
export const RENEW_MS = 500;

/** The live processes of one kind, each with what it says of itself. */
export class Registry<Info> {
  readonly #redis: Redis;
  readonly #key: string;
  readonly #info: z.ZodType<Info>;

  constructor(redis: Redis, kind: string, info: z.ZodType<Info>) {
    this.#redis = redis;
    this.#key = `tutti:nodes:${kind}`;
    this.#info = info;
  }

  /** Lists this process until the result is disposed. */
  async register(id: string, describe: () => Info, log: Logger): Promise<AsyncDisposable> {
    const key = `${this.#key}:${id}`;
    const renew = async (): Promise<void> => {
      const expiration = { type: 'PX', value: LEASE_MS } as const;
      await this.#redis.run((client) =>
        client
          .multi()
          .set(key, JSON.stringify(describe()), { expiration })
          .sAdd(this.#key, id)
          .exec(),
      );
    };
    await renew();
    const routine = new Routine('lease', RENEW_MS, log, renew);
    return {
      [Symbol.asyncDispose]: async (): Promise<void> => {
        await routine[Symbol.asyncDispose]();
        // If Redis is gone, the lease runs out by itself.
        await this.#redis.run((client) => client.del(key)).catch(() => undefined);
      },
    };
  }

  async list(): Promise<Map<string, Info>> {
    const listed = await this.#redis.run((client) => client.eval(LIST, { keys: [this.#key] }));
    const entries = z.array(z.tuple([z.string(), z.string()])).parse(listed);
    return new Map(entries.map(([id, info]) => [id, this.#info.parse(JSON.parse(info))]));
  }
}

const LIST = `
  local live = {}
  for _, id in ipairs(redis.call('SMEMBERS', KEYS[1])) do
    local info = redis.call('GET', KEYS[1] .. ':' .. id)
    if info then table.insert(live, {id, info}) else redis.call('SREM', KEYS[1], id) end
  end
  return live`;

/** Jobs that one process at a time may do. A claim lapses unless it is taken again in time. */
export class Claims {
  readonly #redis: Redis;
  readonly #prefix: string;

  constructor(redis: Redis, kind: string) {
    this.#redis = redis;
    this.#prefix = `tutti:claims:${kind}:`;
  }

  /** Takes or renews a claim. False when someone else holds it. */
  async take(name: string, ownerId: string): Promise<boolean> {
    const script = { keys: [this.#prefix + name], arguments: [ownerId, String(LEASE_MS)] };
    return (await this.#redis.run((client) => client.eval(TAKE, script))) === 1;
  }

  async release(name: string, ownerId: string): Promise<void> {
    const script = { keys: [this.#prefix + name], arguments: [ownerId] };
    await this.#redis.run((client) => client.eval(RELEASE, script));
  }

  async isHeld(name: string): Promise<boolean> {
    return (await this.#redis.run((client) => client.exists(this.#prefix + name))) === 1;
  }
}

const TAKE = `
  local owner = redis.call('GET', KEYS[1])
  if owner and owner ~= ARGV[1] then return 0 end
  redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
  return 1`;

const RELEASE = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;
