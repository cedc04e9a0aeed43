import * as z from 'zod';
import { float32, floatsOf, int64 } from '../inference/onnx.ts';
import { readJson } from '../inference/read-json.ts';
import type { Speech } from '../interfaces.ts';
import type { SynthesisContract } from './open-text-to-speech.ts';
import { loadPhonemizer } from './phonemes.ts';
import { trimStart } from './trim-start.ts';
import { openVoiceSession } from './voice-session.ts';

const voiceConfig = z.object({
  audio: z.object({ sample_rate: z.number() }),
  espeak: z.object({ voice: z.string() }),
  inference: z.object({ noise_scale: z.number(), length_scale: z.number(), noise_w: z.number() }),
  phoneme_type: z.enum(['espeak', 'text']).default('espeak'),
  phoneme_id_map: z.record(z.string(), z.array(z.number())),
});

/** Memory grows with the square of the length, so a text without an end is spoken in parts. */
const PART = /\S.{0,399}$|\S.{0,399}[,.;:?!](?= )|\S.{0,399}(?= )|\S{1,400}/g;

export type Piper = (text: string, signal?: AbortSignal) => Promise<Speech>;

export async function loadPiper(options: SynthesisContract['options']): Promise<Piper> {
  const config = readJson(`${options.file}.json`, voiceConfig);
  const rateHz = config.audio.sample_rate;
  const phonemize =
    config.phoneme_type === 'espeak'
      ? await loadPhonemizer(config.espeak.voice)
      : (text: string): string => text.toLowerCase();
  const session = await openVoiceSession(options.file, options.cacheDir, options.threads);

  const { noise_scale, length_scale, noise_w } = config.inference;
  const noise = options.repeatable ? 0 : 1;
  const fixedInputs = {
    scales: float32(Float32Array.of(noise_scale * noise, length_scale, noise_w * noise), [3]),
    // A model of several speakers is given its first.
    ...(session.inputNames.includes('sid') && { sid: int64([0], [1]) }),
  };
  const idsOf = (symbol: string): number[] => config.phoneme_id_map[symbol] ?? [];

  async function speak(phonemes: string): Promise<Float32Array> {
    const known = Array.from(`^${phonemes}`, idsOf).filter((ids) => ids.length > 0);
    const input = [...known.flatMap((ids) => [...ids, ...idsOf('_')]), ...idsOf('$')];
    const lengths = int64([input.length], [1]);
    const result = await session.run({
      ...fixedInputs,
      input: int64(input),
      input_lengths: lengths,
    });
    return floatsOf(result.output);
  }

  return async (text, signal) => {
    let samples = new Float32Array();
    for (const [part] of phonemize(text).normalize('NFD').matchAll(PART)) {
      signal?.throwIfAborted();
      const spoken = await speak(part);
      const joined = new Float32Array(samples.length + spoken.length);
      joined.set(samples);
      joined.set(spoken, samples.length);
      samples = joined;
    }
    return { samples: trimStart(samples, rateHz), rateHz };
  };
}
