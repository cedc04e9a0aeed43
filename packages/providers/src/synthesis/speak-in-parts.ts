import { concatenate } from '@tutti/audio';
import type { Speech } from '../interfaces.ts';
import { trimStart } from './trim-start.ts';

/** Memory grows with the square of the length, and Kokoro takes at most 510 phonemes. */
const PART = /\S.{0,399}$|\S.{0,399}[,.;:?!](?= )|\S.{0,399}(?= )|\S{1,400}/g;

/** Speaks a text of any length, cut where it pauses if it is too long for one run of a model. */
export async function speakInParts(
  phonemes: string,
  speak: (part: string) => Promise<Float32Array>,
  rateHz: number,
  signal?: AbortSignal,
): Promise<Speech> {
  const parts: Float32Array[] = [];
  for (const [part] of phonemes.matchAll(PART)) {
    signal?.throwIfAborted();
    parts.push(await speak(part));
  }
  return { samples: trimStart(concatenate(parts), rateHz), rateHz };
}
