import { serve } from '../inference/serve.ts';
import { DETECTOR_FRAME_SAMPLES } from '../interfaces.ts';
import type { DetectionContract } from './open-detection.ts';
import { loadSilero, SileroStream, type SileroFrame } from './silero.ts';

serve<DetectionContract>(async ({ file }) => {
  const silero = await loadSilero(file);
  await silero([{ stream: new SileroStream(), samples: new Float32Array(DETECTOR_FRAME_SAMPLES) }]);
  const streams = new Map<number, SileroStream>();

  return async ({ speakers, samples, closed }) => {
    // Each frame needs the state that the last one left, so a speaker's nth frame is in round n.
    const rounds: (SileroFrame & { index: number })[][] = [];
    const counts = new Map<number, number>();
    for (const [index, speaker] of speakers.entries()) {
      const stream = streams.get(speaker) ?? new SileroStream();
      streams.set(speaker, stream);
      const round = counts.get(speaker) ?? 0;
      counts.set(speaker, round + 1);
      const start = index * DETECTOR_FRAME_SAMPLES;
      const frame = samples.subarray(start, start + DETECTOR_FRAME_SAMPLES);
      (rounds[round] ??= []).push({ stream, index, samples: frame });
    }
    for (const speaker of closed) streams.delete(speaker);

    const chances = new Float32Array(speakers.length);
    for (const round of rounds) {
      const results = await silero(round);
      round.forEach(({ index }, row) => (chances[index] = results[row] ?? 0));
    }
    return chances;
  };
});
