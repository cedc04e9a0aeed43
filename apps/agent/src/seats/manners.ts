import type { AgentConfig } from '@tutti/protocol';

export type Move = { kind: 'greet' } | { kind: 'nudge'; text: string } | { kind: 'time-up' };

/** Times are on the call's clock. */
export interface Moment {
  nowMs: number;
  /** When anyone last spoke or typed, agents included. It is now while someone is at it. */
  lastSoundMs: number;
  /** The same, for people alone. */
  lastPersonMs: number;
}

/** A caller's audio connects a moment after the agent's, and must not miss the first word. */
const GREETING_DELAY_MS = 600;

/** What an agent does unasked: it greets, breaks a silence and watches the time. */
export class Manners {
  readonly #config: Pick<AgentConfig, 'nudge' | 'maxDurationSeconds'>;
  #greeted: boolean;
  #arrivedAtMs: number | undefined;
  #nudgedAtMs: number | undefined;
  #timeUp = false;

  /** `hasSpoken` is true when another process had the call before. */
  constructor(config: Pick<AgentConfig, 'nudge' | 'maxDurationSeconds'>, hasSpoken: boolean) {
    this.#config = config;
    this.#greeted = hasSpoken;
  }

  /** Call it now and then, while the agent could be heard by someone. */
  next({ nowMs, lastSoundMs, lastPersonMs }: Moment): Move | undefined {
    const { nudge, maxDurationSeconds } = this.#config;
    this.#arrivedAtMs ??= nowMs;
    if (this.#timeUp) return undefined;
    if (maxDurationSeconds !== null && nowMs >= maxDurationSeconds * 1000) {
      this.#timeUp = true;
      return { kind: 'time-up' };
    }
    if (!this.#greeted) {
      if (nowMs < this.#arrivedAtMs + GREETING_DELAY_MS) return undefined;
      this.#greeted = true;
      return { kind: 'greet' };
    }
    // One nudge for each silence, however long it lasts.
    if (!nudge || (this.#nudgedAtMs !== undefined && lastPersonMs <= this.#nudgedAtMs)) {
      return undefined;
    }
    const silentMs = nowMs - Math.max(lastSoundMs, this.#arrivedAtMs);
    if (silentMs < nudge.afterSeconds * 1000) return undefined;
    this.#nudgedAtMs = nowMs;
    return { kind: 'nudge', text: nudge.text };
  }
}

/** `returningGreeting` needs some facts, and among them each `{key}` that it names. */
export function greetingFor(
  { greeting, returningGreeting }: Pick<AgentConfig, 'greeting' | 'returningGreeting'>,
  facts: Readonly<Record<string, string>>,
): string | undefined {
  const known = new Map(Object.entries(facts));
  const placeholder = /\{([a-z][a-z0-9_]*)\}/g;
  if (returningGreeting && known.size > 0) {
    const keys = Array.from(returningGreeting.matchAll(placeholder), ([, key = '']) => key);
    if (keys.every((key) => known.has(key)))
      return returningGreeting.replaceAll(placeholder, (_, key: string) => known.get(key) ?? '');
  }
  return greeting ?? undefined;
}

export function closedNotice(nextOpeningAt: string | null, timeZone: string): string {
  if (nextOpeningAt === null) return "I'm not available now.";
  const at = new Date(nextOpeningAt);
  const day = at.toLocaleDateString('en-US', {
    timeZone,
    weekday: 'long',
    month: 'long',
    day: 'numeric',
  });
  const time = at.toLocaleTimeString('en-US', { timeZone, timeStyle: 'short' });
  const place = timeZone.split('/').at(-1)?.replaceAll('_', ' ');
  return `I'm not available now. I'm back on ${day} at ${time}, ${place} time.`;
}
