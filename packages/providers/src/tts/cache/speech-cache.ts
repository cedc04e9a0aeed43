import { createHash } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import type { Logger } from '@tutti/service';
import type { Speech, TextToSpeech } from '../../interfaces.ts';
import { ClipStore } from './clip-store.ts';

export interface CachedVoice extends TextToSpeech {
  /** Makes the missing clauses. It never rejects: it stops at an abort or the first failure. */
  warm(signal: AbortSignal): Promise<void>;
}

/** About three hours at 24 kHz. */
const MAX_BYTES = 512_000_000;
/** Past this share, agents would push each other's clauses out and pay for them at every call. */
const WARM_SHARE = 1 / 4;
/** A live request for the same clause waits behind a warming one, which therefore must end. */
const WARM_TIMEOUT_MS = 60_000;

/** Keeps the audio of fixed texts on disk, so that each is synthesised once for each voice. */
export class SpeechCache {
  readonly #store: ClipStore;
  readonly #log: Logger;
  readonly #maxWarmBytes: number;
  /** The hashes of the clips that are being made. */
  readonly #making = new Set<string>();
  /** The requests that someone is waiting to hear, in any call. */
  readonly #live = new Set<{ voiceKey: string }>();
  readonly #events = new EventEmitter<{ finished: [] }>().setMaxListeners(0);

  constructor(dir: string, log: Logger, maxBytes = MAX_BYTES) {
    this.#store = new ClipStore(dir, maxBytes);
    this.#log = log;
    this.#maxWarmBytes = maxBytes * WARM_SHARE;
  }

  /**
   * Only `clauses` are kept, since other speech may be private. `voiceKey` must differ whenever the
   * sound does, so wrap one voice and not a chain of them.
   */
  wrap(voiceKey: string, tts: TextToSpeech, clauses: ReadonlySet<string>): CachedVoice {
    return {
      synthesize: async (text, { signal } = {}) => {
        const request = { voiceKey };
        this.#live.add(request);
        try {
          return await (clauses.has(text)
            ? this.#readOrMake(hashOf(voiceKey, text), text, tts, signal)
            : tts.synthesize(text, { signal }));
        } finally {
          this.#live.delete(request);
          this.#events.emit('finished');
        }
      },
      warm: (signal) =>
        this.#warm(voiceKey, tts, clauses, signal).catch((error: unknown) => {
          if (!signal.aborted) this.#log.warn({ err: error }, 'could not prepare cached speech');
        }),
    };
  }

  async #warm(
    voiceKey: string,
    tts: TextToSpeech,
    clauses: ReadonlySet<string>,
    signal: AbortSignal,
  ): Promise<void> {
    let bytes = 0;
    for (const text of clauses) {
      if (signal.aborted || bytes >= this.#maxWarmBytes) return;
      const hash = hashOf(voiceKey, text);
      let size = await this.#store.touch(hash);
      if (size === undefined) {
        while (this.#live.values().some((request) => request.voiceKey === voiceKey)) {
          await this.#nextFinish(signal);
        }
        const limited = AbortSignal.any([signal, AbortSignal.timeout(WARM_TIMEOUT_MS)]);
        await this.#readOrMake(hash, text, tts, limited);
        size = await this.#store.touch(hash);
      }
      // What cannot be kept is not worth making.
      if (size === undefined) return;
      bytes += size;
    }
  }

  /** Callers take turns and share no request, so one's abort or closed voice cannot fail another. */
  async #readOrMake(
    hash: string,
    text: string,
    tts: TextToSpeech,
    signal: AbortSignal | undefined,
  ): Promise<Speech> {
    while (this.#making.has(hash)) await this.#nextFinish(signal);
    this.#making.add(hash);
    try {
      const kept = await this.#store.read(hash);
      signal?.throwIfAborted();
      if (kept) return kept;
      const speech = await tts.synthesize(text, { signal });
      await this.#store.write(hash, speech).catch((error: unknown) => {
        this.#log.warn({ err: error }, 'could not write to the speech cache');
      });
      return speech;
    } finally {
      this.#making.delete(hash);
      this.#events.emit('finished');
    }
  }

  async #nextFinish(signal: AbortSignal | undefined): Promise<void> {
    await once(this.#events, 'finished', { signal }).catch(() => signal?.throwIfAborted());
  }
}

function hashOf(voiceKey: string, text: string): string {
  return createHash('sha256')
    .update(JSON.stringify([voiceKey, text]))
    .digest('hex');
}
