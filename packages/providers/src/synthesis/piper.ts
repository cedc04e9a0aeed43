import * as z from 'zod';
import { float32, floatsOf, int64 } from '../inference/onnx.ts';
import { readJson } from '../inference/read-json.ts';
import type { Speech } from '../interfaces.ts';
import type { SynthesisContract } from './open-text-to-speech.ts';
import { loadPhonemizer } from './phonemes.ts';
import { speakInParts } from './speak-in-parts.ts';
import { openVoiceSession } from './voice-session.ts';

const voiceConfig = z.object({
  audio: z.object({ sample_rate: z.number() }),
  espeak: z.object({ voice: z.string() }),
  inference: z.object({ noise_scale: z.number(), length_scale: z.number(), noise_w: z.number() }),
  phoneme_type: z.enum(['espeak', 'text']).default('espeak'),
  phoneme_id_map: z.record(z.string(), z.array(z.number())),
});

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

  return async (text, signal) =>
    speakInParts(phonemize(text).normalize('NFD'), speak, rateHz, signal);
}
