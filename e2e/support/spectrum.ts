import { Framer, levelDbov } from '@tutti/audio';

// What is in a page's loudspeakers when several people sound at once. Samples are at 16 kHz.

const RATE_HZ = 16_000;
/** 100 ms, which tells pitches apart that are 10 Hz from each other. */
const FRAME_SAMPLES = 1600;
/** A quarter of a syllable's amplitude. No click or concealed packet puts this much in one pitch. */
const TONE_AMPLITUDE = 0.06;
/** A speaking voice has its fundamental here, well under every tone. */
const VOICE_PITCHES_HZ = Array.from({ length: 31 }, (_, step) => 100 + 10 * step);
const VOICE_AMPLITUDE = 0.03;
const SILENT_DBOV = -50;

function amplitudeAt(frame: Float32Array, hz: number): number {
  let [real, imaginary] = [0, 0];
  for (const [at, sample] of frame.entries()) {
    const angle = (2 * Math.PI * hz * at) / RATE_HZ;
    real += sample * Math.cos(angle);
    imaginary += sample * Math.sin(angle);
  }
  return (2 * Math.hypot(real, imaginary)) / frame.length;
}

function framesOf(samples: Float32Array): Float32Array[] {
  return new Framer(FRAME_SAMPLES).push(samples);
}

export function hasTone(samples: Float32Array, hz: number): boolean {
  return framesOf(samples).some((frame) => amplitudeAt(frame, hz) > TONE_AMPLITUDE);
}

/** How much of a recording has a speaking voice in it. A concealed tone can pass for one. */
export function voiceMs(samples: Float32Array): number {
  const voiced = framesOf(samples).filter(
    (frame) =>
      Math.hypot(...VOICE_PITCHES_HZ.map((hz) => amplitudeAt(frame, hz))) > VOICE_AMPLITUDE,
  );
  return (voiced.length * FRAME_SAMPLES * 1000) / RATE_HZ;
}

export function endsInSilence(samples: Float32Array, durationMs: number): boolean {
  const length = (durationMs * RATE_HZ) / 1000;
  return samples.length >= length && levelDbov(samples.subarray(-length)) < SILENT_DBOV;
}
