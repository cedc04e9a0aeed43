export interface Timing {
  /**
   * How long a background take waits for words. It outlasts the noticing of a pause, which cancels
   * the take, so that an interim reading is never kept as the last word on an utterance.
   */
  interimMs: number;
  /**
   * How long an urgent take waits before it finalizes. Most pauses are gaps between words, and
   * cancel the take in this time. Finalizing at each would cost the recogniser its context.
   */
  settleMs: number;
  /** When a finalization has had no answer for this long, the stream is ended to get one. */
  finishAfterMs: number;
  /** A finalization that an earlier take left behind has this long before its socket is replaced. */
  leftoverMs: number;
  /** Deepgram, the least patient, hangs up after 10 s. */
  keepAliveMs: number;
  /** A socket that answers nothing for this long, not even a ping, is dead. */
  deadMs: number;
  /** Longer than most replies, so that a speaker's next turn finds their socket open. */
  idleMs: number;
}

export const TIMING: Timing = {
  interimMs: 350,
  settleMs: 120,
  finishAfterMs: 1000,
  leftoverMs: 2000,
  keepAliveMs: 4000,
  deadMs: 15_000,
  idleMs: 30_000,
};
