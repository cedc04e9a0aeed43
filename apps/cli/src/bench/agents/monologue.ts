import { concatenate, createOpusEncoder, FRAME_MS, Framer, levelDbov } from '@tutti/audio';
import { MICROPHONE_RATE_HZ } from '../../headless/index.ts';
import type { BenchContext } from '../benchmark.ts';
import { FLUENT_QUESTIONS } from '../scripts/questions.ts';
import { withRoomNoise } from '../stand-ins/room-noise.ts';
import { samplesIn } from '../voices/energy.ts';
import { recordLines } from '../voices/record-lines.ts';

/** Turns of three sentences: two breaths, then a pause that ends the turn. */
const GAPS_MS = [300, 300, 1200];
const SENTENCES = 9;

export interface OpusFrame {
  payload: Uint8Array;
  levelDbov: number;
}

/** Someone who hardly stops talking, encoded once so that fifty of them cost little. */
export async function encodeMonologue(context: BenchContext): Promise<OpusFrame[]> {
  const lines = FLUENT_QUESTIONS.slice(0, SENTENCES);
  const clipOf = await recordLines(lines, context);
  const parts = lines.flatMap((line, index) => [
    clipOf(line).samples,
    new Float32Array(samplesIn(GAPS_MS[index % GAPS_MS.length] ?? 0, MICROPHONE_RATE_HZ)),
  ]);
  const framer = new Framer(samplesIn(FRAME_MS, MICROPHONE_RATE_HZ));
  const encoder = await createOpusEncoder(MICROPHONE_RATE_HZ);
  try {
    return framer
      .push(withRoomNoise(concatenate(parts)))
      .map((frame) => ({ payload: encoder.encode(frame).slice(), levelDbov: levelDbov(frame) }));
  } finally {
    encoder.close();
  }
}
