import type { Opened, SpeechToText } from '../interfaces.ts';
import { ProviderError } from '../provider-error.ts';
import { hasWords } from '../transcription/clean-text.ts';
import { fitHints } from './hints.ts';
import { SpeakerStream } from './speaker-stream.ts';
import type { StreamOptions } from './vendor-socket.ts';

interface Speaker {
  stream: SpeakerStream;
  takes: number;
  idleTimer?: NodeJS.Timeout;
}

/** In one call. Beyond it, whoever has been quiet longest gives up their socket. */
export const MAX_SOCKETS = 16;

/** Transcription by a vendor's real-time API, with a socket for each recent speaker. */
export function streamingSpeechToText(options: StreamOptions): Opened<SpeechToText> {
  const { dialect, timing } = options;
  /** The least recently used comes first. */
  const speakers = new Map<string | symbol, Speaker>();
  const closed = new AbortController();

  function dismiss(id: string | symbol): void {
    clearTimeout(speakers.get(id)?.idleTimer);
    speakers.get(id)?.stream.close();
    speakers.delete(id);
  }

  function acquire(id: string | symbol): Speaker {
    const speaker = speakers.get(id) ?? { stream: new SpeakerStream(options), takes: 0 };
    speakers.delete(id);
    if (speakers.size >= MAX_SOCKETS) {
      const quietest = speakers.keys().find((other) => speakers.get(other)?.takes === 0);
      if (quietest === undefined) {
        throw new ProviderError(
          'retryable',
          `More than ${MAX_SOCKETS} people are speaking at once.`,
        );
      }
      dismiss(quietest);
    }
    speakers.set(id, speaker);
    clearTimeout(speaker.idleTimer);
    speaker.takes += 1;
    return speaker;
  }

  function release(id: string | symbol, speaker: Speaker): void {
    if (--speaker.takes > 0) return;
    if (typeof id === 'symbol' || closed.signal.aborted) dismiss(id);
    else speaker.idleTimer = setTimeout(() => dismiss(id), timing.idleMs).unref();
  }

  return {
    async transcribe(
      samples,
      { utterance, vocabulary = [], priority, signal } = {},
    ): Promise<string> {
      const ended = AbortSignal.any(signal ? [signal, closed.signal] : [closed.signal]);
      ended.throwIfAborted();
      if (samples.length === 0) return '';
      const id = utterance?.speakerId ?? Symbol('a take that stands alone');
      const finalize = !utterance || (priority !== 'background' && !utterance.ongoing);
      const waitMs = finalize ? timing.settleMs : timing.interimMs;
      const speaker = acquire(id);
      try {
        const text = await speaker.stream.transcribe({
          // Copied, so that the caller may reuse its buffer while the take waits.
          samples: samples.slice(),
          fromMs: utterance?.fromMs ?? 0,
          terms: fitHints(vocabulary, dialect.hintLimits),
          waitMs: utterance ? waitMs : 0,
          finalize,
          signal: ended,
        });
        return hasWords(text) ? text : '';
      } finally {
        release(id, speaker);
      }
    },
    close(): void {
      closed.abort(new ProviderError('retryable', 'Transcription is closed.'));
      for (const id of speakers.keys()) dismiss(id);
    },
  };
}
