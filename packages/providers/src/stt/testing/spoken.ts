import { concatenate } from '@tutti/audio';
import { SPEECH_RATE_HZ } from '../../interfaces.ts';

// Audio that a stand-in can recognise exactly: each word is a stretch at a level of its own.

const WORDS = 'marmalade one two three four five six seven eight nine'.split(' ');
const LEVEL_STEP = 1 / 16;
export const WORD_SAMPLES = SPEECH_RATE_HZ / 4;

export function audioOfWords(text: string): Float32Array {
  const levels = text.split(' ').map((word) => (WORDS.indexOf(word) + 1) * LEVEL_STEP);
  return concatenate(levels.map((level) => new Float32Array(WORD_SAMPLES).fill(level)));
}

export function wordsOfAudio(samples: Float32Array): string {
  const middles = samples.filter((_, at) => at % WORD_SAMPLES === WORD_SAMPLES / 2);
  return [...middles].flatMap((level) => WORDS[Math.round(level / LEVEL_STEP) - 1] ?? []).join(' ');
}
