import { FRAME_MS } from '@tutti/audio';
import { rest } from '../room/waiting.ts';
import type { Line } from '../scripts/scene.ts';
import { DELAYS, SPEECH } from '../stand-ins/stand-ins.ts';
import type { Probe } from './probe.ts';
import { SAMPLES_PER_MS, type Tape, type Track } from './tape.ts';

const FRAME_SAMPLES = FRAME_MS * SAMPLES_PER_MS;
/** The next question comes once the answer has been over for this long. */
const QUIET_MS = 300;
/** A voice that comes sooner than the providers allow is answering only a part of the question. */
const EARLIEST_ANSWER_MS = DELAYS.sttMs + DELAYS.llmFirstWordMs + DELAYS.ttsMs;

export interface Trial {
  line: Line;
  /** From the question's last sound to the voice's first. Infinity when there was none. */
  delayMs: number;
}

export function isCutOff({ delayMs }: Trial): boolean {
  return delayMs < EARLIEST_ANSWER_MS;
}

/** Plays each question in real time, and times the voice on this process's clock. */
export async function playTape(
  tape: Tape,
  probe: Probe,
  onTrial: () => void,
  signal: AbortSignal,
): Promise<Trial[]> {
  const trials: Trial[] = [];
  let clockMs = performance.now();

  async function play({ line, from, speechTo, to }: Track): Promise<Trial> {
    const endMs = clockMs + (speechTo - from) / SAMPLES_PER_MS;
    const sounds = probe.soundsAtMs;
    sounds.length = 0;
    // After a cut-off the real answer may be still to come, and must not run into the next question.
    const isOver = (): boolean =>
      sounds.some((atMs) => atMs > endMs + EARLIEST_ANSWER_MS + SPEECH.durationMs) &&
      clockMs - (sounds.at(-1) ?? Infinity) > QUIET_MS;
    for (let at = from; at + FRAME_SAMPLES <= to && !isOver(); at += FRAME_SAMPLES) {
      // As from a microphone, a frame is sent once its last sample has been spoken.
      clockMs += FRAME_MS;
      await rest(Math.ceil(clockMs - performance.now()), signal);
      probe.hear(tape.pcm.slice(at, at + FRAME_SAMPLES));
    }
    return { line, delayMs: (sounds[0] ?? Infinity) - endMs };
  }

  for (const track of tape.tracks) {
    trials.push(await play(track));
    onTrial();
  }
  return trials;
}
