/** Zero crossings of the sinc on each side. 12 keeps aliases about 70 dB down. */
const ZERO_CROSSINGS = 12;
/** The cut-off as a share of the lower Nyquist rate, which leaves the filter room to fall. */
const CUTOFF = 0.92;
/** Positions between two input samples that get a kernel of their own. */
const PHASES = 256;
const MAX_CACHED_FILTERS = 8;

interface Filter {
  reach: number;
  kernels: Float32Array;
}

const filters = new Map<number, Filter>();

/** A Blackman-windowed sinc, sampled at every phase. */
function filterFor(cutoff: number): Filter {
  const cached = filters.get(cutoff);
  if (cached) return cached;
  const reach = Math.ceil(ZERO_CROSSINGS / cutoff);
  const kernels = Float32Array.from({ length: PHASES * 2 * reach }, (_, at) => {
    const distance = (at % (2 * reach)) - reach + 1 - Math.floor(at / (2 * reach)) / PHASES;
    const angle = Math.PI * distance;
    const window = 0.42 + 0.5 * Math.cos(angle / reach) + 0.08 * Math.cos((2 * angle) / reach);
    return distance === 0 ? cutoff : (window * Math.sin(angle * cutoff)) / angle;
  });
  if (filters.size >= MAX_CACHED_FILTERS) filters.clear();
  filters.set(cutoff, { reach, kernels });
  return { reach, kernels };
}

/** Changes the sample rate of a whole mono clip. It keeps its length in time, and is not delayed. */
export function resample(input: Float32Array, fromHz: number, toHz: number): Float32Array {
  if (fromHz === toHz) return input;
  const { reach, kernels } = filterFor(CUTOFF * Math.min(1, toHz / fromHz));
  const taps = 2 * reach;
  const padded = new Float32Array(input.length + taps + 1);
  padded.set(input, reach - 1);
  const output = new Float32Array(Math.round((input.length * toHz) / fromHz));
  for (let at = 0; at < output.length; at++) {
    const position = Math.round((at * fromHz * PHASES) / toHz);
    const first = Math.floor(position / PHASES);
    const kernel = (position % PHASES) * taps;
    let sum = 0;
    for (let tap = 0; tap < taps; tap++)
      sum += (padded[first + tap] ?? 0) * (kernels[kernel + tap] ?? 0);
    output[at] = sum;
  }
  return output;
}
