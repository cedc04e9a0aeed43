import { resample } from '@tutti/audio';
import {
  openReferenceWhisper,
  openSpeechToText,
  SPEECH_RATE_HZ,
  type SpeechToText,
} from '@tutti/providers';
import { pino } from 'pino';
import type { BenchContext } from '../benchmark.ts';
import { figuresOf, type Report, type Row } from '../report/report.ts';
import { addTallies, median, rate, sum, type Tally } from '../report/statistics.ts';
import { wordErrors } from '../report/words.ts';
import { LISTENER_NAME } from '../room/meeting.ts';
import { UsageError } from '../usage.ts';
import { readCorpus, type Reading } from './corpus.ts';
import { READER_NAME, transcribeThroughRooms } from './through-room.ts';

/** The agent gives the model the product's name and those in its room, so the files get the same. */
const VOCABULARY = ['Nova', 'Tutti', LISTENER_NAME, READER_NAME];

interface Timed {
  text: string;
  tookMs: number;
}

interface FileResult {
  reading: Reading;
  clean: Timed;
  reference: Timed;
}

export async function measure(context: BenchContext): Promise<Report> {
  const { audio } = context.options;
  if (!audio)
    throw new UsageError('"tutti bench speech" needs --audio <folder>. See docs/benchmarks.md.');
  const readings = await readCorpus(audio, context.limit);
  const stored = await transcribeThroughRooms(readings, context);
  // Only once the installation has stopped, so that the timed models have the machine.
  const results = (await transcribeFiles(readings, context)).map((result) => ({
    ...result,
    room: stored.get(result.reading) ?? '',
  }));

  const errorsOf = (textOf: (result: (typeof results)[number]) => string): Tally =>
    addTallies(results.map((result) => wordErrors(result.reading.text, textOf(result))));
  const wer = errorsOf(({ room }) => room);
  const cleanWer = errorsOf(({ clean }) => clean.text);
  const cleanMs = results.map(({ clean }) => clean.tookMs);
  const referenceMs = results.map(({ reference }) => reference.tookMs);
  const rows: Row[] = [
    { name: 'wer', values: [wer], target: { atMost: 0.15 } },
    { name: 'cleanWer', values: [cleanWer] },
    { name: 'werOverClean', values: [rate(wer) - rate(cleanWer)], target: { atMost: 0.02 } },
    { name: 'referenceWer', values: [errorsOf(({ reference }) => reference.text)] },
    { name: 'speedup', values: [sum(referenceMs) / sum(cleanMs)], target: { atLeast: 6 } },
    { name: 'clipP50Ms', values: [median(cleanMs)] },
    { name: 'referenceClipP50Ms', values: [median(referenceMs)] },
    { name: 'clips', values: [results.length] },
    { name: 'untranscribed', values: [results.filter(({ room }) => !room).length] },
  ];
  const misses = results
    .filter(({ reading, room }) => wordErrors(reading.text, room).count > 0)
    .map(
      ({ reading, room, clean }) =>
        `${reading.name}\n  said       ${reading.text}\n  in a room  ${room}\n  from file  ${clean.text}`,
    );
  const model = `Whisper ${context.settings.models.stt}`;
  return { figures: { ...figuresOf(rows), model }, columns: [model], rows, notes: [], misses };
}

async function transcribeFiles(
  readings: readonly Reading[],
  { settings, progress, signal }: BenchContext,
): Promise<FileResult[]> {
  using cleanup = new DisposableStack();
  const tuned = await openSpeechToText(settings.models, pino({ enabled: false }));
  cleanup.defer(() => tuned.close());
  const baseline = await openReferenceWhisper(settings.models, {
    onProgress: progress.update,
    signal,
  });
  cleanup.defer(() => baseline.close());

  async function time(model: SpeechToText, { clip }: Reading): Promise<Timed> {
    const samples = resample(clip.samples, clip.rateHz, SPEECH_RATE_HZ);
    const startMs = performance.now();
    const text = await model.transcribe(samples, { vocabulary: VOCABULARY, signal });
    return { text, tookMs: performance.now() - startMs };
  }

  // Clip by clip in turn, so that a busy moment on the machine slows both models.
  const results: FileResult[] = [];
  for (const reading of readings) {
    progress.update({
      label: 'Transcribing the files',
      fraction: results.length / readings.length,
    });
    results.push({
      reading,
      clean: await time(tuned, reading),
      reference: await time(baseline, reading),
    });
  }
  return results;
}
