import type { ToolRequest, ToolSpec } from '../interfaces.ts';

/** Every dialect speaks at this rate. */
export const REALTIME_RATE_HZ = 24_000;

export interface RealtimeUsage {
  heardSeconds?: number;
  spokenSeconds?: number;
  inputTokens?: number;
  outputTokens?: number;
}

export interface RealtimeRequest {
  instructions: string;
  /** All that the model should know of the call, as text. It lasts for this exchange alone. */
  context: string;
  /** Audio is mono, at `SPEECH_RATE_HZ`. */
  question: Float32Array | string;
  tools: readonly ToolSpec[];
  output: 'speech' | 'text';
  /**
   * An exchange may stay in the session for later ones of the same thread, and never for others.
   * With no thread it sees no earlier exchange, and is not kept.
   */
  thread: string | undefined;
  /** Called as it is incurred, even after a cancellation. */
  onUsage: (used: RealtimeUsage) => void;
}

export type RealtimeCall = ToolRequest & { id: string };

export type RealtimeEvent =
  | { type: 'audio'; samples: Float32Array }
  /** The words of the audio, or all that there is of a reply with none. */
  | { type: 'text'; text: string }
  | { type: 'call'; call: RealtimeCall };

export interface FollowUp {
  results: readonly { id: string; content: string }[];
  mayUseTools: boolean;
}

/** One question and its answer, which takes one response more for each round of tools. */
export interface RealtimeExchange {
  /** The next response, as it comes. All but the first need the results of the calls before. */
  respond(signal: AbortSignal, followUp?: FollowUp): AsyncIterable<RealtimeEvent>;
  /**
   * Cancels what is under way, and leaves the model knowing only the audio that was played. With
   * none played, nothing of the exchange is left. It must be called, and never rejects.
   */
  end(playedMs: number): Promise<void>;
}

/** A speech-to-speech model, for one agent in one call. */
export interface RealtimeModel {
  /** A name to show to people. */
  readonly name: string;
  /** Whether a question can be text. */
  readonly readsText: boolean;
  /** Connects ahead of the first question. */
  warm(): void;
  begin(request: RealtimeRequest): RealtimeExchange;
  close(): void;
}
