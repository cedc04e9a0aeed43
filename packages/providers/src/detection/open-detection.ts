import type { Logger } from '@tutti/service';
import { ModelProcess, OverloadedError } from '../inference/model-process.ts';
import { sileroFile, type ModelSettings } from '../install/catalog.ts';
import {
  DETECTOR_FRAME_SAMPLES,
  type Opened,
  type VoiceDetection,
  type VoiceDetector,
} from '../interfaces.ts';

export interface DetectionContract {
  options: { file: string };
  /** Frames end to end, the speaker of each, and the speakers to forget afterwards. */
  input: { samples: Float32Array; speakers: number[]; closed: number[] };
  output: Float32Array;
}

interface Frame {
  speaker: number;
  samples: Float32Array;
  resolve: (chance: number) => void;
  reject: (error: unknown) => void;
}

/** Five seconds of fifty speakers. */
const MAX_WAITING_FRAMES = 8192;
/**
 * A message costs more than a frame in it, so frames wait for company: not at all with one
 * speaker, and up to half a frame's length with many.
 */
const GATHER_MS_PER_SPEAKER = 2;
const MAX_GATHER_MS = 16;

export async function openVoiceDetection(
  models: ModelSettings,
  log: Logger,
): Promise<Opened<VoiceDetection>> {
  const model = new ModelProcess<DetectionContract>({
    name: 'The voice detector',
    entry: new URL('./detection-process.ts', import.meta.url),
    options: { file: sileroFile(models) },
    log,
    maxQueued: 1,
    lowPriority: false,
    hungAfterMs: 30_000,
  });
  await model.ready;

  const open = new Set<number>();
  const closed: number[] = [];
  const waiting: Frame[] = [];
  let lastSpeaker = 0;
  let batchUnderway = false;

  function scheduleBatch(): void {
    if (batchUnderway || waiting.length === 0) return;
    batchUnderway = true;
    const gatherMs = Math.min(MAX_GATHER_MS, (open.size - 1) * GATHER_MS_PER_SPEAKER);
    if (gatherMs <= 0) setImmediate(() => void runBatch());
    else setTimeout(() => void runBatch(), gatherMs);
  }

  async function runBatch(): Promise<void> {
    const frames = waiting.splice(0);
    const samples = new Float32Array(frames.length * DETECTOR_FRAME_SAMPLES);
    frames.forEach((frame, index) => samples.set(frame.samples, index * DETECTOR_FRAME_SAMPLES));
    const speakers = frames.map((frame) => frame.speaker);
    try {
      const chances = await model.run({ samples, speakers, closed: closed.splice(0) });
      frames.forEach((frame, index) => frame.resolve(chances[index] ?? 0));
    } catch (error) {
      for (const frame of frames) frame.reject(error);
    }
    batchUnderway = false;
    scheduleBatch();
  }

  function createDetector(): VoiceDetector {
    const speaker = ++lastSpeaker;
    open.add(speaker);
    return {
      detect: (frame) =>
        new Promise((resolve, reject) => {
          if (!open.has(speaker)) throw new Error('This detector is closed.');
          if (frame.length !== DETECTOR_FRAME_SAMPLES) {
            throw new RangeError(`A frame must hold ${DETECTOR_FRAME_SAMPLES} samples.`);
          }
          if (waiting.length >= MAX_WAITING_FRAMES) {
            throw new OverloadedError('The voice detector is overloaded.');
          }
          // Copied, so that the caller may reuse its buffer.
          waiting.push({ speaker, samples: frame.slice(), resolve, reject });
          scheduleBatch();
        }),
      close(): void {
        if (open.delete(speaker)) closed.push(speaker);
      },
    };
  }

  return { createDetector, close: () => model.close() };
}
