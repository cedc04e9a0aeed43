import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { LEASE_MS, Routine, type Unsubscribe } from '@tutti/service';
import * as z from 'zod';
import type { Services } from '../services.ts';
import { Batches } from './batches.ts';

/** A hash with a field for each server, and the channel on which a server says that its own changed. */
const KEY = 'tutti:shows:online';
const SYNC_MS = 1000;
/** Each change makes every view anew, so people who come or go at about one time count as one. */
const GATHER_MS = 20;

/** Person ids by show id. */
const roll = z.record(z.string(), z.array(z.string()));

const NOBODY: ReadonlySet<string> = new Set();

type Needs = Pick<Services, 'cluster' | 'log' | 'redis' | 'serverId'>;

/**
 * Who has a show open, on any server. Each server keeps writing its own list, so a Redis that lost
 * its data fills again, and a list counts only while its server holds a lease.
 */
export class Presence extends EventEmitter<{ change: [showId: string] }> {
  readonly #services: Needs;
  readonly #routine: Routine;
  /** The number of sockets that each person has here, by show id. */
  readonly #local = new Map<string, Map<string, number>>();
  readonly #online = new Map<string, ReadonlySet<string>>();
  readonly #merges = new Batches<string>((showIds) => this.#mergeLocal(showIds));
  #remote = new Map<string, z.infer<typeof roll>>();
  #announced = '{}';
  #unsubscribe: Unsubscribe | undefined;

  constructor(services: Needs) {
    super();
    this.#services = services;
    this.#routine = new Routine('share who is online', SYNC_MS, services.log, () => this.#sync());
  }

  /** The same object until it changes. */
  of(showId: string): ReadonlySet<string> {
    return this.#online.get(showId) ?? NOBODY;
  }

  /** The shows that have someone online. */
  showIds(): string[] {
    return [...this.#online.keys()];
  }

  /** Counts one more of a person's sockets. Resolves once `of` has them. */
  arrive(showId: string, personId: string): Promise<void> {
    return this.#count(showId, personId, 1);
  }

  depart(showId: string, personId: string): void {
    void this.#count(showId, personId, -1);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#routine[Symbol.asyncDispose]();
    this.#unsubscribe?.();
  }

  #count(showId: string, personId: string, step: number): Promise<void> {
    const counts = this.#local.get(showId) ?? new Map<string, number>();
    const count = (counts.get(personId) ?? 0) + step;
    if (count > 0) counts.set(personId, count);
    else counts.delete(personId);
    if (counts.size > 0) this.#local.set(showId, counts);
    else this.#local.delete(showId);
    return this.#merges.add(showId);
  }

  async #mergeLocal(showIds: string[]): Promise<void> {
    await sleep(GATHER_MS);
    for (const showId of new Set(showIds)) this.#merge(showId);
    this.#routine.wake();
  }

  async #sync(): Promise<void> {
    const { cluster, redis, serverId } = this.#services;
    this.#unsubscribe ??= await redis.subscribe(KEY, z.string(), (senderId) => {
      if (senderId !== serverId) this.#routine.wake();
    });
    const own = JSON.stringify(
      Object.fromEntries(this.#local.entries().map(([id, counts]) => [id, [...counts.keys()]])),
    );
    await redis.run((client) => client.hSet(KEY, serverId, own));
    if (own !== this.#announced) await redis.publish(KEY, serverId);
    this.#announced = own;

    const rolls = await redis.run((client) => client.hGetAll(KEY));
    const servers = await cluster.servers.list();
    // After an outage of Redis, the living need time to renew their leases and write their lists.
    const settled = redis.steadyForMs >= LEASE_MS;
    const remote = new Map(settled ? [] : this.#remote);
    for (const [id, json] of Object.entries(rolls)) {
      if (id === serverId) continue;
      if (servers.has(id)) remote.set(id, roll.parse(JSON.parse(json)));
      else if (settled) await redis.run((client) => client.hDel(KEY, id));
    }
    this.#remote = remote;
    const remoteIds = remote.values().flatMap((shows) => Object.keys(shows));
    for (const showId of new Set([...this.showIds(), ...remoteIds])) this.#merge(showId);
  }

  #merge(showId: string): void {
    const before = this.of(showId);
    const online = new Set(this.#local.get(showId)?.keys());
    for (const shows of this.#remote.values()) for (const id of shows[showId] ?? []) online.add(id);
    if (online.size === before.size && online.isSubsetOf(before)) return;
    if (online.size > 0) this.#online.set(showId, online);
    else this.#online.delete(showId);
    this.emit('change', showId);
  }
}
