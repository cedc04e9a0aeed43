import type { Conversation, ConversationEvent, Effect, Span } from '@tutti/conversation';
import type { Providers } from '@tutti/providers';
import type { Logger } from '@tutti/service';
import { Ear } from './ear.ts';

/** An ear that has had no audio for this long is freed, so memory follows talkers, not people. */
const IDLE_MS = 10_000;
/** A longer question reaches a speech-to-speech model as text. */
const MAX_QUESTION_MS = 30_000;
/** That, and time for the question to be transcribed. */
const KEPT_MS = MAX_QUESTION_MS + 5000;

/** Carries out the listening side of a conversation: voice detection and transcription. */
export class Hearing {
  /** Names and terms that transcription should spell as given. */
  vocabulary: readonly string[] = [];
  readonly #providers: Pick<Providers, 'vad' | 'stt'>;
  readonly #conversation: Conversation;
  readonly #dispatch: (event: ConversationEvent) => void;
  readonly #log: Logger;
  readonly #ears = new Map<string, Ear>();
  readonly #takes = new Map<string, AbortController>();

  constructor(
    providers: Pick<Providers, 'vad' | 'stt'>,
    conversation: Conversation,
    dispatch: (event: ConversationEvent) => void,
    log: Logger,
  ) {
    this.#providers = providers;
    this.#conversation = conversation;
    this.#dispatch = dispatch;
    this.#log = log;
  }

  /** Whether anyone's words are still to be made final. */
  get isBusy(): boolean {
    return this.#ears.keys().some((speakerId) => this.#conversation.isHearing(speakerId));
  }

  hear(speakerId: string, samples: Float32Array, nowMs: number): void {
    const ear = this.#ears.get(speakerId) ?? this.#openEar(speakerId, nowMs);
    ear.forgetBefore(Math.min(this.#conversation.audioNeededFromMs(speakerId), nowMs - KEPT_MS));
    ear.hear(samples, nowMs);
  }

  questionAudio(speakerId: string, { fromMs, toMs }: Span): Float32Array | undefined {
    if (toMs - fromMs > MAX_QUESTION_MS) return undefined;
    const samples = this.#ears.get(speakerId)?.audioBetween(fromMs, toMs);
    return samples?.length ? samples : undefined;
  }

  transcribe({
    takeId,
    speakerId,
    fromMs,
    toMs,
    draft,
    urgent,
    ongoing,
  }: Extract<Effect, { type: 'transcribe' }>): void {
    const take = new AbortController();
    this.#takes.set(takeId, take);
    const samples = this.#ears.get(speakerId)?.audioBetween(fromMs, toMs) ?? new Float32Array();
    const priority = urgent ? 'urgent' : 'background';
    void this.#providers.stt
      .transcribe(samples, {
        vocabulary: this.vocabulary,
        draft,
        priority,
        utterance: { speakerId, fromMs, ongoing },
        signal: take.signal,
      })
      .catch((error: unknown) => {
        if (!take.signal.aborted) this.#log.warn({ err: error }, 'a transcription failed');
        return undefined;
      })
      .then(
        (text) =>
          this.#takes.delete(takeId) && this.#dispatch({ type: 'transcribed', takeId, text }),
      );
  }

  cancel(takeId: string): void {
    this.#takes.get(takeId)?.abort();
    this.#takes.delete(takeId);
  }

  close(): void {
    for (const takeId of this.#takes.keys()) this.cancel(takeId);
    for (const ear of this.#ears.values()) ear.close();
    this.#ears.clear();
  }

  #openEar(speakerId: string, nowMs: number): Ear {
    for (const [id, ear] of this.#ears) {
      if (nowMs - ear.lastHeardMs < IDLE_MS || this.#conversation.isHearing(id)) continue;
      ear.close();
      this.#ears.delete(id);
    }
    const ear = new Ear(this.#providers.vad.createDetector(), (frame) => {
      this.#dispatch({ type: 'frame', speakerId, ...frame });
    });
    this.#ears.set(speakerId, ear);
    return ear;
  }
}
