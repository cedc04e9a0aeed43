/** One stretch of an answerer's own voice. It is played while it is still coming. */
export interface PassageWriter {
  /** Mono, at `VOICE_RATE_HZ`. */
  addAudio(samples: Float32Array): void;
  /** The words of the audio, which need not keep step with it. */
  addText(text: string): void;
  /** `cut-short` leaves out the words whose audio seems not to have come. */
  end(how: 'whole' | 'cut-short'): void;
}

/** What a speech-to-speech answerer needs beyond text, for one reply. */
export interface SpeechLink {
  /** The question as it was spoken, at 16 kHz. Undefined if it was typed, or is too long. */
  questionAudio(): Float32Array | undefined;
  /** It follows whatever has been written or spoken so far. */
  beginPassage(): PassageWriter;
  /** Once the reply is over, how much of its passages, end to end, was sent to the room. */
  playedMs: Promise<number>;
}
