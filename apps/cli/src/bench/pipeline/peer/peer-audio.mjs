/* oxlint-disable typescript/no-unsafe-assignment, typescript/no-unsafe-call, typescript/no-unsafe-member-access -- the peer's types are not installed */
// What a LiveKit room would be to a session: a microphone, and a speaker that plays in real time.

export const INPUT_RATE_HZ = 16_000;
export const OUTPUT_RATE_HZ = Number(process.env.TUTTI_TTS_RATE_HZ);

export function createInput({ voice, AudioFrame }) {
  return new (class extends voice.AudioInput {
    #controller;

    constructor() {
      super();
      const start = (controller) => void (this.#controller = controller);
      this.multiStream.addInputStream(new ReadableStream({ start }));
    }

    hear(pcm) {
      // Copied, since the peer takes a frame to be the whole of its buffer.
      this.#controller.enqueue(new AudioFrame(pcm.slice(), INPUT_RATE_HZ, 1, pcm.length));
    }
  })();
}

/** It can pause, as a room's output can, so that the peer may hold a reply back. */
export function createOutput({ voice }, play) {
  return new (class extends voice.AudioOutput {
    #frames = [];
    #playedS = 0;
    #flushed = false;
    #paused = false;
    #timer;

    constructor() {
      super(OUTPUT_RATE_HZ, undefined, { pause: true });
    }

    async captureFrame(frame) {
      await super.captureFrame(frame);
      this.#frames.push(frame);
      this.#playNext();
    }

    flush() {
      super.flush();
      this.#flushed = this.pendingPlayoutSegments > 0;
      this.#playNext();
    }

    clearBuffer() {
      this.#frames = [];
      this.#finish(true);
    }

    pause() {
      this.#paused = true;
    }

    resume() {
      this.#paused = false;
      this.#playNext();
    }

    #playNext() {
      if (this.#timer || this.#paused) return;
      const frame = this.#frames.shift();
      if (!frame) {
        if (this.#flushed) this.#finish(false);
        return;
      }
      play(frame.data);
      if (this.#playedS === 0) this.onPlaybackStarted(Date.now());
      const durationS = frame.samplesPerChannel / frame.sampleRate;
      this.#playedS += durationS;
      this.#timer = setTimeout(() => {
        this.#timer = undefined;
        this.#playNext();
      }, durationS * 1000);
    }

    #finish(interrupted) {
      const playbackPosition = this.#playedS;
      this.#playedS = 0;
      this.#flushed = false;
      if (this.pendingPlayoutSegments > 0)
        this.onPlaybackFinished({ playbackPosition, interrupted });
    }
  })();
}
