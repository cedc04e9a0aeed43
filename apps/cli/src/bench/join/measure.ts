import { concatenate, type Clip } from '@tutti/audio';
import { HeadlessParticipant } from '../../headless/index.ts';
import type { BenchContext } from '../benchmark.ts';
import { figuresOf, type Report, type Row } from '../report/report.ts';
import { median, percentile } from '../report/statistics.ts';
import { createRoom, startInstallation } from '../room/installation.ts';
import { Listener } from '../room/listener.ts';
import { rest, waitUntil } from '../room/waiting.ts';
import { say } from '../scripts/scene.ts';
import { TOPICS } from '../scripts/topics.ts';
import { framesOf, isAudible } from '../voices/energy.ts';
import { recordLines } from '../voices/record-lines.ts';

const TRIALS = 40;
const TIMEOUT_MS = 10_000;
const BETWEEN_TRIALS_MS = 200;
const TALK = say('Tom', TOPICS.release.answer);

interface Trial {
  connectedMs: number;
  firstAudioMs: number;
  problem?: string;
}

export async function measure(context: BenchContext): Promise<Report> {
  const { progress, signal } = context;
  const clip = (await recordLines([TALK], context))(TALK);
  // A joiner who arrived in a pause would be timed on the talker's breathing.
  const talk = { ...clip, samples: concatenate(framesOf(clip).filter(isAudible)) };

  await using installation = await startInstallation(context);
  const inviteTo = await createRoom(installation);
  await using talker = await HeadlessParticipant.join({
    url: await inviteTo(TALK.speaker),
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
  });
  keepTalking(talker, talk);

  const trials: Trial[] = [];
  const count = Math.min(TRIALS, context.limit);
  while (trials.length < count) {
    progress.update({ label: 'Joining', fraction: trials.length / count });
    await rest(BETWEEN_TRIALS_MS, signal);
    trials.push(await timeJoin(await inviteTo(`Guest ${trials.length + 1}`), signal));
  }

  const delays = trials.map(({ firstAudioMs }) => firstAudioMs);
  const misses = trials.flatMap(({ problem }, at) => (problem ? `Join ${at + 1}: ${problem}` : []));
  const rows: Row[] = [
    { name: 'p50Ms', values: [median(delays)], target: { atMost: 500 } },
    { name: 'p95Ms', values: [percentile(delays, 95)] },
    { name: 'connectedP50Ms', values: [median(trials.map(({ connectedMs }) => connectedMs))] },
    { name: 'trials', values: [trials.length] },
    { name: 'failed', values: [misses.length] },
  ];
  return { figures: figuresOf(rows), columns: ['result'], rows, notes: [], misses };
}

/** Ends when the talker leaves, which is the only thing that rejects a clip. */
function keepTalking(talker: HeadlessParticipant, clip: Clip): void {
  talker.play(clip.samples, clip.rateHz).then(
    () => keepTalking(talker, clip),
    () => undefined,
  );
}

async function timeJoin(url: string, signal: AbortSignal): Promise<Trial> {
  const joining = AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]);
  const startMs = performance.now();
  try {
    await using joiner = await HeadlessParticipant.join({ url, signal: joining });
    const listener = new Listener(joiner);
    const heard = await waitUntil(
      () => listener.firstSound(startMs) !== undefined,
      TIMEOUT_MS,
      signal,
    );
    return {
      connectedMs: joiner.connectedAtMs - startMs,
      firstAudioMs: (listener.firstSound(startMs)?.startMs ?? Infinity) - startMs,
      problem: heard ? undefined : 'connected, and heard nothing',
    };
  } catch (error) {
    signal.throwIfAborted();
    return { connectedMs: Infinity, firstAudioMs: Infinity, problem: String(error) };
  }
}
