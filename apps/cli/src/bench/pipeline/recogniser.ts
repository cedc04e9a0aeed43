import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { concatenate } from '@tutti/audio';
import { installModels, openSpeechToText, type SpeechToText } from '@tutti/providers';
import { pino } from 'pino';
import * as z from 'zod';
import type { BenchContext } from '../benchmark.ts';
import { FRAME_MS, speechFrames } from '../voices/energy.ts';
import { SAMPLES_PER_MS, type Tape, type Track } from './tape.ts';

/** A gap this long could be taken for a pause, so the words before it are recorded. */
const MIN_GAP_MS = 60;
/** Between gaps, the words so far are recorded this often. */
const PARTIAL_EVERY_MS = 600;
/** Audio that stops this close to the end of a word holds the word. */
const SLACK_MS = 60;
/** The quiet that Whisper hears on each side, about as much as a pipeline would send. */
const MARGIN_MS = 200;
const VOCABULARY = ['Nova'];
/** Raise this when the way of recording changes, so that cached texts are made again. */
const RECIPE_VERSION = 1;

const prefixes = z.array(z.object({ toMs: z.number(), text: z.string() }));
type Prefixes = z.infer<typeof prefixes>;

/**
 * Replays what real Whisper wrote for each beginning of each question. The text follows from the
 * audio alone, and Whisper never heard what comes after it. Undefined for audio not from the tape.
 */
export type Recogniser = (pcm: Int16Array) => string | undefined;

export async function recordRecogniser(tape: Tape, context: BenchContext): Promise<Recogniser> {
  const dir = path.join(context.settings.cacheDir, 'bench', 'prefixes');
  const fileOf = ({ clip }: Track): string => {
    const digest = createHash('sha256').update(clip.samples).digest('hex').slice(0, 20);
    return path.join(dir, `${digest}-v${RECIPE_VERSION}.json`);
  };
  const missing = tape.tracks.filter((track) => !fs.existsSync(fileOf(track)));
  fs.mkdirSync(dir, { recursive: true });
  if (missing.length > 0) await record(missing, fileOf, context);
  const recorded = new Map(
    tape.tracks.map((track) => [
      track,
      prefixes.parse(JSON.parse(fs.readFileSync(fileOf(track), 'utf8'))),
    ]),
  );

  return (pcm) => {
    const piece = tape.locate(pcm);
    if (!piece) return undefined;
    const wordsBy = (place: number, slackMs: number): string[] => {
      const atMs = (place - piece.track.speechFrom) / SAMPLES_PER_MS + slackMs;
      const prefix = recorded.get(piece.track)?.findLast(({ toMs }) => toMs <= atMs);
      return prefix?.text.match(/\S+/g) ?? [];
    };
    // A piece that begins after a pause has only the words that were added since.
    return wordsBy(piece.to, SLACK_MS).slice(wordsBy(piece.from, 0).length).join(' ');
  };
}

async function record(
  tracks: readonly Track[],
  fileOf: (track: Track) => string,
  { settings, progress, signal }: BenchContext,
): Promise<void> {
  const models = { ...settings.models, stt: 'base', language: 'en', remoteStt: undefined } as const;
  await installModels(models, { onProgress: progress.update, signal });
  const whisper = await openSpeechToText(models, pino({ enabled: false }));
  try {
    for (const [done, track] of tracks.entries()) {
      progress.update({ label: "Recording Whisper's text", fraction: done / tracks.length });
      const scratch = `${fileOf(track)}.${process.pid}.part`;
      fs.writeFileSync(scratch, JSON.stringify(await transcribePrefixes(track, whisper, signal)));
      fs.renameSync(scratch, fileOf(track));
    }
  } finally {
    whisper.close();
  }
}

async function transcribePrefixes(
  track: Track,
  whisper: SpeechToText,
  signal: AbortSignal,
): Promise<Prefixes> {
  const margin = new Float32Array(MARGIN_MS * SAMPLES_PER_MS);
  const texts: Prefixes = [];
  for (const toMs of cutsOf(track)) {
    const spoken = track.clip.samples.subarray(0, toMs * SAMPLES_PER_MS);
    const options = { vocabulary: VOCABULARY, signal };
    const text = await whisper.transcribe(concatenate([margin, spoken, margin]), options);
    texts.push({ toMs, text });
  }
  return texts;
}

function cutsOf({ clip }: Track): number[] {
  const speech = speechFrames(clip);
  const cutsMs: number[] = [];
  for (const [frame, isSpeech] of speech.entries()) {
    if (!isSpeech) continue;
    const endMs = (frame + 1) * FRAME_MS;
    const beforeGap = !speech.slice(frame + 1, frame + 1 + MIN_GAP_MS / FRAME_MS).includes(true);
    if (beforeGap || endMs - (cutsMs.at(-1) ?? 0) >= PARTIAL_EVERY_MS) cutsMs.push(endMs);
  }
  return cutsMs;
}
