import type { Character } from '@tutti/conversation';
import type { Role } from '@tutti/protocol';
import type { LiveSeat, Part } from '@tutti/rooms';

/** What a character opens with when it takes the stage. */
export type Entrance = { kind: 'greeting'; text: string } | { kind: 'stepping-in' };

/**
 * Follows who plays a call's character, and says when the agent must speak first. It goes by what
 * has been said, so a process that takes the call over greets nobody twice.
 */
export class StageManager {
  readonly #callStartedAtMs: number;
  readonly #actorIds = new Set<string>();
  /** When each participant last began to speak, on the call's clock. */
  readonly #spokeAtMs = new Map<string, number>();
  #last: { participantId: string; standing: Part['standing'] } | undefined;

  constructor(callStartedAtMs: number) {
    this.#callStartedAtMs = callStartedAtMs;
  }

  /** Actors are remembered after they leave, which is when their lines matter most. */
  saw(id: string, role: Role): void {
    if (role === 'actor') this.#actorIds.add(id);
  }

  heard(participantId: string, atMs: number): void {
    this.#spokeAtMs.set(participantId, atMs);
  }

  characterOf(part: Part): Character {
    return { sinceMs: part.sinceMs - this.#callStartedAtMs, actorIds: [...this.#actorIds] };
  }

  /** Call it whenever the seat could be heard by someone. It gives each entrance once. */
  entrance({ participantId, name, status, part }: LiveSeat): Entrance | undefined {
    if (!part) return undefined;
    const before = this.#last?.participantId === participantId ? this.#last.standing : undefined;
    this.#last = { participantId, standing: part.standing };
    if (part.standing === 'waiting' || (before && before !== 'waiting')) return undefined;

    const { sinceMs, actorIds } = this.characterOf(part);
    const spokeAtMs = (id: string): number => this.#spokeAtMs.get(id) ?? -Infinity;
    const ownMs = spokeAtMs(participantId);
    const actorsMs = Math.max(...actorIds.map(spokeAtMs));
    // A reply under way is not on record yet, if the last process died in the middle of it.
    if (!before && status.state === 'speaking') return undefined;
    if (ownMs === -Infinity && actorsMs < sinceMs) {
      const text = part.greeting || `Welcome to ${part.scene.name}. I'm ${name}.`;
      return { kind: 'greeting', text };
    }
    return before || actorsMs > ownMs ? { kind: 'stepping-in' } : undefined;
  }
}
