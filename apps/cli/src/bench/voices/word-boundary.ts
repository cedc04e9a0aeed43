import { concatenate, levelDbov, type Clip } from '@tutti/audio';
import FFT from 'fft.js';
import { FRAME_MS, framesOf, samplesIn, speechFrames } from './energy.ts';

const WINDOW_SAMPLES = 512;
const BANDS = 20;
const LOWEST_HZ = 150;
const HIGHEST_HZ = 7000;
/** Keeps the faint noise of two silences from counting as a difference. */
const POWER_FLOOR = 1e-3;
/** The cut moves this far at most, to the quietest frame. */
const SNAP_FRAMES = 3;
/** Long enough that the cut does not click. */
const FADE_MS = 8;

/**
 * The frame of `whole` at which `before` ends and `after` begins. The voice gives no word times,
 * so the two parts, spoken on their own, are aligned with the whole by dynamic time warping.
 */
export function findBoundary(whole: Clip, before: Clip, after: Clip): number {
  const head = spectraOf(before);
  const parts = [...head, ...spectraOf(after)];
  const spectra = spectraOf(whole);
  // For each frame of the whole: the cheapest path to it, and where that path left the first part.
  let row: { cost: number; boundary: number }[] = [];
  for (const [partAt, part] of parts.entries()) {
    const above = row;
    row = [];
    for (const [at, spectrum] of spectra.entries()) {
      const ways = [above[at - 1], above[at], row[at - 1]].filter((way) => way !== undefined);
      const [best = { cost: 0, boundary: 0 }] = ways.toSorted((a, b) => a.cost - b.cost);
      const cost =
        best.cost + Math.hypot(...part.map((level, band) => level - (spectrum[band] ?? 0)));
      row.push({ cost, boundary: partAt < head.length ? at + 1 : best.boundary });
    }
  }
  const aligned = row.at(-1)?.boundary ?? 0;
  const from = Math.max(0, aligned - SNAP_FRAMES);
  const levels = framesOf(whole)
    .slice(from, aligned + SNAP_FRAMES + 1)
    .map(levelDbov);
  return from + levels.indexOf(Math.min(...levels));
}

/** Makes the silence at a frame last `pauseMs`, counting any that the voice left there itself. */
export function openGap(clip: Clip, frame: number, pauseMs: number): Clip {
  const { samples, rateHz } = clip;
  const speech = speechFrames(clip);
  const size = samplesIn(FRAME_MS, rateHz);
  const head = samples.slice(0, (speech.lastIndexOf(true, frame - 1) + 1) * size);
  const tail = samples.slice(speech.indexOf(true, frame) * size);
  const fade = samplesIn(FADE_MS, rateHz);
  return {
    samples: concatenate([
      head.map((sample, at) => sample * Math.min(1, (head.length - at) / fade)),
      new Float32Array(samplesIn(pauseMs, rateHz)),
      tail.map((sample, at) => sample * Math.min(1, at / fade)),
    ]),
    rateHz,
  };
}

/** Each frame's log power in bands that widen with frequency, as hearing's do. */
function spectraOf(clip: Clip): number[][] {
  const fft = new FFT(WINDOW_SAMPLES);
  const bins = new Float64Array(2 * WINDOW_SAMPLES);
  const edge = (band: number): number => {
    const hz = LOWEST_HZ * (HIGHEST_HZ / LOWEST_HZ) ** (band / BANDS);
    return 2 * Math.round((hz * WINDOW_SAMPLES) / clip.rateHz);
  };
  const size = samplesIn(FRAME_MS, clip.rateHz);
  return framesOf(clip).map((_, frame) => {
    const first = Math.round((frame + 0.5) * size - WINDOW_SAMPLES / 2);
    const windowed = Array.from(
      { length: WINDOW_SAMPLES },
      (_, at) => (clip.samples[first + at] ?? 0) * Math.sin((Math.PI * at) / WINDOW_SAMPLES) ** 2,
    );
    fft.realTransform(bins, windowed);
    return Array.from({ length: BANDS }, (_, band) =>
      Math.log(
        bins
          .subarray(edge(band), edge(band + 1))
          .reduce((power, part) => power + part * part, POWER_FLOOR),
      ),
    );
  });
}
