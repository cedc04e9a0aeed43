import { expect, test } from 'vitest';
import { SPEECH_RATE_HZ } from '../interfaces.ts';
import { splitAtPauses } from './split.ts';

test('cuts in pauses, not in the gaps inside words, and loses nothing', () => {
  const audio = new Float32Array(50 * SPEECH_RATE_HZ).fill(0.3);
  audio.fill(0, 12 * SPEECH_RATE_HZ, 12.06 * SPEECH_RATE_HZ);
  for (const atS of [15, 33])
    audio.fill(0.01, (atS - 0.1) * SPEECH_RATE_HZ, (atS + 0.1) * SPEECH_RATE_HZ);
  const lengthsS = splitAtPauses(audio).map(({ length }) => length / SPEECH_RATE_HZ);
  expect(lengthsS).toEqual([15, 18, 17]);
});
