import { concatenate, resample } from '@tutti/audio';
import { expect } from 'vitest';
import type { Caller } from './caller.ts';
import type { Person } from './crowd.ts';
import { PATIENCE } from './rooms-only.ts';
import { endsInSilence, hasTone } from './spectrum.ts';
import { syllables } from './tones.ts';

/** Someone with a pitch of their own, by which everyone else knows them. */
export interface Singer {
  name: string;
  hz: number;
  sing(): Promise<unknown>;
  /** Starts listening anew. */
  forget(): Promise<unknown>;
  /** Whether a pitch has been heard since then. */
  listen(): Promise<(hz: number) => boolean>;
}

const PAGE_RATE_HZ = 16_000;
/** Longer than the pause between two syllables. */
const QUIET_MS = 200;

export class PageSinger implements Singer {
  readonly name: string;
  readonly hz: number;
  readonly caller: Caller;
  #heard: Float32Array = new Float32Array();

  constructor(name: string, hz: number, caller: Caller) {
    this.name = name;
    this.hz = hz;
    this.caller = caller;
  }

  sing(): Promise<void> {
    const { samples, rateHz } = syllables([this.hz, this.hz]);
    return this.caller.say(resample(samples, rateHz, PAGE_RATE_HZ));
  }

  /** Waits for quiet, so that nothing said earlier is still on its way. */
  async forget(): Promise<void> {
    await expect.poll(async () => endsInSilence(await this.heard(), QUIET_MS), PATIENCE).toBe(true);
    this.#heard = new Float32Array();
  }

  /** Everything since `forget`. */
  async heard(): Promise<Float32Array> {
    const more = await this.caller.takeHeard();
    this.#heard = concatenate([this.#heard, more]);
    return this.#heard;
  }

  async listen(): Promise<(hz: number) => boolean> {
    const samples = await this.heard();
    return (hz) => hasTone(samples, hz);
  }
}

export function headlessSinger(person: Person, hz: number): Singer {
  return {
    name: person.name,
    hz,
    sing: () => person.say(hz, hz),
    forget: () => person.forget(),
    listen: async () => {
      const { heard } = await person.view();
      return (pitchHz) => pitchHz in heard;
    },
  };
}

/**
 * Everyone sings at once until each listener has heard all whom they should, and then once more.
 * By then they must have heard nobody else, and the voices that they did hear show that they could.
 */
export async function expectHearing(
  singers: readonly Singer[],
  expected: Record<string, string[]>,
): Promise<void> {
  const listeners = singers.filter(({ name }) => name in expected);
  async function round(): Promise<Record<string, string[]>> {
    await Promise.all(singers.map((singer) => singer.sing()));
    const entries = listeners.map(async (listener) => {
      const hears = await listener.listen();
      const names = singers.filter(({ hz }) => hears(hz)).map(({ name }) => name);
      return [listener.name, names.toSorted()] as const;
    });
    return Object.fromEntries(await Promise.all(entries));
  }
  const each = (shape: (names: string[]) => unknown): object =>
    Object.fromEntries(Object.entries(expected).map(([name, names]) => [name, shape(names)]));

  // Pages first: they wait for the last round to die away, and the others cannot.
  const pages = listeners.filter((listener) => listener instanceof PageSinger);
  const others = listeners.filter((listener) => !(listener instanceof PageSinger));
  for (const kind of [pages, others]) await Promise.all(kind.map((listener) => listener.forget()));
  await expect.poll(round, PATIENCE).toEqual(each((names) => expect.arrayContaining(names)));
  expect(await round()).toEqual(each((names) => names.toSorted()));
}
