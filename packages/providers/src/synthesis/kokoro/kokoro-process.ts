import { readFile } from 'node:fs/promises';
import * as z from 'zod';
import { float32, floatsOf, int64, openSession } from '../../inference/onnx.ts';
import { readJson } from '../../inference/read-json.ts';
import { serve } from '../../inference/serve.ts';
import type { Phonemizer } from '../phonemes.ts';
import { speakInParts } from '../speak-in-parts.ts';
import { loadKokoroPhonemizer } from './spelling.ts';
import type { KokoroContract } from './start-kokoro.ts';
import { STYLE_FLOATS } from './voices.ts';

const RATE_HZ = 24_000;
const PADDING_ID = 0;

const tokenizer = z.object({ model: z.object({ vocab: z.record(z.string(), z.number()) }) });

serve<KokoroContract>(async ({ modelFile, tokenizerFile, threads }) => {
  const { vocab } = readJson(tokenizerFile, tokenizer).model;
  const session = await openSession(modelFile, threads);
  const phonemizers = new Map<string, Phonemizer>();

  async function speak(phonemes: string, styles: Float32Array): Promise<Float32Array> {
    const ids = Array.from(phonemes).flatMap((symbol) => vocab[symbol] ?? []);
    if (ids.length === 0) return new Float32Array();
    const style = styles.slice((ids.length - 1) * STYLE_FLOATS, ids.length * STYLE_FLOATS);
    const { waveform } = await session.run({
      input_ids: int64([PADDING_ID, ...ids, PADDING_ID]),
      style: float32(style, [1, STYLE_FLOATS]),
      speed: float32(Float32Array.of(1), [1]),
    });
    return floatsOf(waveform);
  }

  return async ({ text, voiceFile, language }, { signal }) => {
    const phonemize = phonemizers.get(language) ?? (await loadKokoroPhonemizer(language));
    phonemizers.set(language, phonemize);
    const styles = new Float32Array(new Uint8Array(await readFile(voiceFile)).buffer);
    return speakInParts(phonemize(text), (part) => speak(part, styles), RATE_HZ, signal);
  };
});
