import type { Clip } from '@tutti/audio';
import type { BenchContext } from '../benchmark.ts';
import { SCRIPTS } from '../scripts/index.ts';
import { FLUENT_QUESTIONS, HESITANT_QUESTIONS } from '../scripts/questions.ts';
import type { Line } from '../scripts/scene.ts';
import { FRAME_MS, speechFrames } from '../voices/energy.ts';
import { recordLines, type ClipOf } from '../voices/record-lines.ts';

/** Not scored: a contender's first answers load code and open connections. */
export const WARM_UP_COUNT = 2;
/** As many as fit in five minutes. */
const FLUENT_COUNT = 14;
const HESITANT_COUNT = 20;
/** 700 ms, and the fade on each side of it. A voice may rest longer than that at a comma. */
const MAX_GAP_MS = 720;

/** The warm-up, then fluent questions, then ones with a pause, of which the held-out come first. */
export async function chooseQuestions(
  context: BenchContext,
): Promise<{ lines: Line[]; clipOf: ClipOf }> {
  const hesitant = [...SCRIPTS.heldout.pause.flatMap(({ lines }) => lines), ...HESITANT_QUESTIONS];
  const clipOf = await recordLines([...FLUENT_QUESTIONS, ...hesitant], context);
  const choose = (from: readonly Line[], count: number): Line[] =>
    from
      .filter((line) => longestGapMs(clipOf(line)) <= MAX_GAP_MS)
      .slice(0, Math.min(count, context.limit));
  const lines = [
    ...FLUENT_QUESTIONS.slice(-WARM_UP_COUNT),
    ...choose(FLUENT_QUESTIONS, FLUENT_COUNT),
    ...choose(hesitant, HESITANT_COUNT),
  ];
  return { lines, clipOf };
}

function longestGapMs(clip: Clip): number {
  let gapMs = 0;
  let longestMs = 0;
  for (const isSpeech of speechFrames(clip)) {
    gapMs = isSpeech ? 0 : gapMs + FRAME_MS;
    longestMs = Math.max(longestMs, gapMs);
  }
  return longestMs;
}
