import { SileroStream, type Silero } from '../detection/silero.ts';
import { DETECTOR_FRAME_SAMPLES } from '../interfaces.ts';

/** Low, because a soft word must pass. Hum, typing and room noise stay well under it. */
const SPEECH_CHANCE = 0.3;
/** In frames of 32 ms. */
const PAUSE_FRAMES = 3;
const PHRASE_FRAMES = 12;

async function* speechFrames(silero: Silero, audio: Float32Array): AsyncGenerator<boolean> {
  const stream = new SileroStream();
  for (let end = DETECTOR_FRAME_SAMPLES; end <= audio.length; end += DETECTOR_FRAME_SAMPLES) {
    const samples = audio.subarray(end - DETECTOR_FRAME_SAMPLES, end);
    const [chance = 0] = await silero([{ stream, samples }]);
    yield chance >= SPEECH_CHANCE;
  }
}

/** Stops at the first sign of speech, so a real utterance pays for its pre-roll only. */
export async function holdsSpeech(silero: Silero, audio: Float32Array): Promise<boolean> {
  for await (const isSpeech of speechFrames(silero, audio)) if (isSpeech) return true;
  return false;
}

/** The sample, inside a pause, after which a phrase follows the one that `audio` starts in. */
export async function nextPhrase(silero: Silero, audio: Float32Array): Promise<number | undefined> {
  let frame = 0;
  let spoken = false;
  let quietFrames = 0;
  let phrase: { start: number; frames: number } | undefined;
  for await (const isSpeech of speechFrames(silero, audio)) {
    if (isSpeech && spoken && quietFrames >= PAUSE_FRAMES) {
      phrase ??= { start: (frame - PAUSE_FRAMES) * DETECTOR_FRAME_SAMPLES, frames: 0 };
    }
    if (isSpeech && phrase && ++phrase.frames >= PHRASE_FRAMES) return phrase.start;
    spoken ||= isSpeech;
    quietFrames = isSpeech ? 0 : quietFrames + 1;
    frame++;
  }
  return undefined;
}
