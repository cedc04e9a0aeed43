import type { Token } from './greedy.ts';

/** Two tokens heard this close together are the same sound. Nobody repeats a word this fast. */
const SAME_SOUND_MS = 140;
/** Starting the utterance again is the usual fault, so less evidence is needed for it. */
const OPENING_TOKENS = 3;
const LOOP_TOKENS = 5;

/**
 * In a short window Whisper sometimes goes back and transcribes the same sound again. Gives the
 * index at which the latest tokens began to do so. Words that really were said twice are told
 * apart by the model's attention, which has moved on through the audio.
 */
export function repeatStart(tokens: readonly Token[], audioMs: number): number | undefined {
  const openingLength = Math.min(OPENING_TOKENS, Math.floor(tokens.length / 2));
  for (const length of [openingLength, LOOP_TOKENS]) {
    const start = tokens.length - length;
    if (length < 2 || start < 1) continue;
    const again = tokens.slice(start);
    const matchesAt = (at: number): boolean =>
      again.every(({ id }, i) => id === tokens[at + i]?.id);
    if (length < LOOP_TOKENS && !matchesAt(0)) continue;
    const earlier = tokens.findLastIndex((_, at) => at < start && matchesAt(at));
    if (earlier < 0) continue;

    // Attention sometimes rests on the padding, or jumps, so the tokens vote.
    let movedOn = 0;
    for (const [i, { atMs }] of again.entries()) {
      const firstMs = tokens[earlier + i]?.atMs ?? 0;
      if (atMs > audioMs || firstMs > audioMs) continue;
      movedOn += atMs - firstMs > SAME_SOUND_MS ? 1 : -1;
    }
    // With no evidence either way, a short answer said twice is believed less than said once.
    if (movedOn <= 0) return start;
  }
  return undefined;
}
