import type { Problem } from '../remote/problems.ts';
import type { HintLimits } from './hints.ts';

/** It is sent as JSON. */
type Message = Record<string, unknown>;

export interface Settings {
  key: string | null;
  /** Default: the dialect's own. */
  model: string | undefined;
  language: string;
  terms: readonly string[];
}

export interface Opening {
  query?: Record<string, string | number | boolean | readonly string[] | undefined>;
  authorization?: string;
  firstMessage?: Message;
}

/** The audio that a socket has carried. */
export interface Sent {
  frames: number;
  seconds: number;
}

/** `finalized` answers `finalize`, and `finished` answers `finish`. */
export type Signal = 'ready' | 'finalized' | 'finished' | Problem | undefined;

/** Gathers the words of one segment: the audio from one finalization to the next. */
export interface Listener {
  /** Throws on a message that is outside the protocol. */
  read(message: unknown): Signal;
  /** The best reading so far. */
  text(): string;
}

/** How one vendor's streaming API differs from the others. All take 16-bit PCM in binary frames. */
export interface Dialect {
  origin: string;
  route: string;
  hintLimits: HintLimits;
  open(settings: Settings): Opening;
  /** Whether audio must wait for the `ready` signal. */
  announcesReady: boolean;
  /** Sent as well as a WebSocket ping. */
  keepAlive?: Message;
  finalize(sent: Sent): Message;
  /** Ends the stream, which is sure to be answered where `finalize` is not. */
  finish?(sent: Sent): Message;
  listen(language: string): Listener;
  /** Any other close code is retryable. */
  finalCloseCodes: readonly number[];
}
