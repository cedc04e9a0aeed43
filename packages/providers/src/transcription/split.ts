import { SPEECH_RATE_HZ } from '../interfaces.ts';

/** Whisper's window is 30 s, and it needs silence at the end to know that it has finished. */
const LONGEST_PIECE_SAMPLES = 24 * SPEECH_RATE_HZ;
/** A cut is looked for in this range, which leaves neither side too short to understand. */
const EARLIEST_CUT_SAMPLES = 10 * SPEECH_RATE_HZ;
const LATEST_CUT_SAMPLES = 22 * SPEECH_RATE_HZ;
const STEP_SAMPLES = SPEECH_RATE_HZ / 50;
/** 200 ms: longer than the silence inside a word, before a "p" or a "t". */
const PAUSE_STEPS = 10;

/** Cuts long audio at its quietest points. Audio added at the end never moves an earlier cut. */
export function splitAtPauses(samples: Float32Array): Float32Array[] {
  const pieces: Float32Array[] = [];
  let rest = samples;
  while (rest.length > LONGEST_PIECE_SAMPLES) {
    const cut =
      EARLIEST_CUT_SAMPLES + quietestPoint(rest.subarray(EARLIEST_CUT_SAMPLES, LATEST_CUT_SAMPLES));
    pieces.push(rest.subarray(0, cut));
    rest = rest.subarray(cut);
  }
  return [...pieces, rest];
}

function quietestPoint(samples: Float32Array): number {
  const energies = Array.from({ length: samples.length / STEP_SAMPLES }, (_, step) =>
    samples
      .subarray(step * STEP_SAMPLES, (step + 1) * STEP_SAMPLES)
      .reduce((sum, sample) => sum + sample * sample, 0),
  );
  let quietest = { step: 0, energy: Infinity };
  for (let step = 0; step + PAUSE_STEPS <= energies.length; step++) {
    const energy = energies.slice(step, step + PAUSE_STEPS).reduce((sum, value) => sum + value);
    if (energy <= quietest.energy) quietest = { step, energy };
  }
  return (quietest.step + PAUSE_STEPS / 2) * STEP_SAMPLES;
}
