import { SPEECH_RATE_HZ, type Speech } from '../interfaces.ts';

/** Repeatable values from -1 to 1. */
function seededNoise(): () => number {
  let state = 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2 ** 30 - 1;
  };
}

function sound(seconds: number, at: (timeS: number) => number): Float32Array {
  const length = Math.round(seconds * SPEECH_RATE_HZ);
  return Float32Array.from({ length }, (_, index) => at(index / SPEECH_RATE_HZ));
}

function tone(hz: number, timeS: number): number {
  const phase = 2 * Math.PI * hz * timeS;
  return Math.sin(phase) + Math.sin(2 * phase) / 2 + Math.sin(3 * phase) / 3;
}

export function silence(seconds: number): Float32Array {
  return sound(seconds, () => 0);
}

/** Things that a microphone hears and that are not words. */
export function noises(seconds: number): Record<string, Float32Array> {
  const random = seededNoise();
  const melodyHz = [262, 330, 392, 523, 440, 349, 294, 392];
  return {
    silence: silence(seconds),
    hiss: sound(seconds, () => 0.05 * random()),
    hum: sound(seconds, (t) => 0.1 * tone(60, t) + 0.002 * random()),
    typing: sound(seconds, (t) => 0.5 * random() * Math.exp(-((t + t * t * 0.05) % 0.17) * 250)),
    music: sound(seconds, (t) => {
      const hz = melodyHz[Math.floor(t * 4) % melodyHz.length] ?? 0;
      return 0.15 * tone(hz, t) * Math.exp(-(t % 0.25) * 6) + 0.05 * tone(131, t);
    }),
  };
}

/** Interpolates linearly, which is good enough for the models to understand. */
export function atSpeechRate({ samples, rateHz }: Speech): Float32Array {
  return sound(samples.length / rateHz, (timeS) => {
    const index = Math.floor(timeS * rateHz);
    const share = timeS * rateHz - index;
    return (samples[index] ?? 0) * (1 - share) + (samples[index + 1] ?? 0) * share;
  });
}
