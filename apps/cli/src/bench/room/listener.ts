import type { AgentStatus, Caption, TurnReport } from '@tutti/protocol';
import type { HeadlessParticipant, HeardAudio } from '../../headless/index.ts';
import { durationMsOf, isAudible } from '../voices/energy.ts';
import type { Observation, Span } from './observation.ts';

/** Sounds closer than this are one span. It absorbs the jitter of the audio callbacks. */
const JOIN_GAP_MS = 40;

/** Notes what one participant hears and is told. */
export class Listener {
  readonly participant: HeadlessParticipant;
  /** The slot of each person who speaks. Sound on any other slot is the agent's. */
  readonly slots = new Map<string, number>();
  readonly #sounds: (Span & { slot: number })[] = [];
  readonly #captions = new Map<string, Caption>();
  readonly #turns: TurnReport[] = [];

  constructor(participant: HeadlessParticipant) {
    this.participant = participant;
    participant.on('audio', (audio) => this.#hear(audio));
    participant.room.on('caption', (caption) => this.#captions.set(caption.id, caption));
    participant.room.on('turn', (report) => this.#turns.push(report));
  }

  get agentStatus(): AgentStatus | undefined {
    return this.participant.room.state.view?.room.agents[0]?.status;
  }

  /** When the agent was last audible. */
  get agentHeardAtMs(): number {
    return this.#sounds.findLast(({ slot }) => this.#isAgents(slot))?.endMs ?? -Infinity;
  }

  /** The first sound that began after a moment, on one slot or on any. */
  firstSound(afterMs: number, slot?: number): (Span & { slot: number }) | undefined {
    return this.#sounds.find(
      (sound) => sound.startMs >= afterMs && sound.slot === (slot ?? sound.slot),
    );
  }

  /** Turns a time in the call into a time on this process's clock. */
  localMs(callMs: number): number {
    const startedAtMs = this.participant.room.state.view?.room.startedAtMs ?? Number.NaN;
    return startedAtMs + callMs - (Date.now() - performance.now());
  }

  /** Everything so far. */
  observation(): Observation {
    const agentId = this.participant.room.state.view?.room.agents[0]?.participantId;
    return {
      startMs: this.participant.connectedAtMs,
      endMs: performance.now(),
      agentAudio: this.#sounds.filter(({ slot }) => this.#isAgents(slot)),
      captions: [...this.#captions.values()]
        .filter(({ text }) => text)
        .map(({ speaker, text, final, participantId, startMs, endMs }) => ({
          speaker,
          text,
          final,
          byAgent: participantId === agentId,
          startMs: this.localMs(startMs),
          endMs: this.localMs(endMs),
        })),
      turns: this.#turns.map(({ startMs, timings }) => ({
        startMs: this.localMs(startMs),
        timings,
      })),
    };
  }

  #isAgents(slot: number): boolean {
    return !this.slots.values().some((taken) => taken === slot);
  }

  #hear(audio: HeardAudio): void {
    if (!isAudible(audio.samples)) return;
    const { atMs, slot } = audio;
    const endMs = atMs + durationMsOf(audio);
    const last = this.#sounds.findLast((sound) => sound.slot === slot);
    if (last && atMs - last.endMs < JOIN_GAP_MS) last.endMs = endMs;
    else this.#sounds.push({ slot, startMs: atMs, endMs });
  }
}
