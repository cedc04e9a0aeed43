import { addAbortListener } from 'node:events';
import { fromInt16 } from '@tutti/audio';
import { OperatorError } from '@tutti/service';
import { launchInstallation, type Installation } from '../../installation/index.ts';
import type { BenchContext } from '../benchmark.ts';
import type { Report } from '../report/report.ts';
import { sum } from '../report/statistics.ts';
import { createRoom } from '../room/installation.ts';
import { rest } from '../room/waiting.ts';
import { startStandIns } from '../stand-ins/stand-ins.ts';
import { isAudible } from '../voices/energy.ts';
import { encodeMonologue } from './monologue.ts';
import { processTree, usageOf, type Usage } from './process-tree.ts';
import { scoreLoads, type Load } from './score.ts';
import { Talker } from './talker.ts';

const ROOM_COUNTS = [5, 50];
const IDLE = { settleS: 3, measureS: 5 };
/** Settling lets the compiler warm up. The measurement spans several turns in every room. */
const BUSY = { settleS: 10, measureS: 30 };
const SAMPLE_EVERY_MS = 2500;
const JOIN_TIMEOUT_MS = 30_000;
/** Sets each talker off at another place in the monologue. */
const STAGGER_FRAMES = 137;
const SAMPLES_PER_WORD = 6000;
const WORDS = 'We went over the plan again and nothing much has changed since last week'.split(' ');

export async function measure(context: BenchContext): Promise<Report> {
  const { limit, progress, signal } = context;
  if (process.platform !== 'linux')
    throw new OperatorError('This benchmark reads /proc, so it needs Linux.');
  const monologue = await encodeMonologue(context);

  await using standIns = await startStandIns(remarkFor);
  progress.update({ label: 'Starting a scratch installation' });
  await using installation = await launchInstallation({ env: standIns.env });
  await using cleanup = new AsyncDisposableStack();
  const talkers: Talker[] = [];

  progress.update({ label: 'Measuring the idle agent service' });
  const idle = await measureLoad(installation, talkers, IDLE, signal);
  const loads: Load[] = [];
  for (const rooms of new Set(ROOM_COUNTS.map((count) => Math.min(count, limit)))) {
    while (talkers.length < rooms) {
      progress.update({ label: `Opening ${rooms} rooms`, fraction: talkers.length / rooms });
      const inviteTo = await createRoom(installation, 'addressed');
      const talker = cleanup.use(new Talker(await inviteTo('Tom')));
      await inTime(talker.join(), signal);
      talker.talk(monologue, STAGGER_FRAMES * talkers.push(talker));
    }
    progress.update({ label: `Measuring ${rooms} rooms` });
    loads.push(await measureLoad(installation, talkers, BUSY, signal));
  }
  return scoreLoads(idle, loads);
}

/** As many words as the audio could hold, none of them to the agent. Silence gets none. */
function remarkFor(pcm: Int16Array): string {
  if (!isAudible(fromInt16(pcm))) return '';
  const length = Math.ceil(pcm.length / SAMPLES_PER_WORD);
  return `${Array.from({ length }, (_, at) => WORDS[at % WORDS.length]).join(' ')}.`;
}

async function measureLoad(
  installation: Installation,
  talkers: readonly Talker[],
  { settleS, measureS }: typeof BUSY,
  signal: AbortSignal,
): Promise<Load> {
  await rest(settleS * 1000, signal);
  const { agent } = installation.pids();
  if (agent === undefined) throw new OperatorError('The agent service is not running.');
  const pids = processTree(agent);
  function sample(): Usage {
    const usage = usageOf(pids);
    if (usage) return usage;
    throw new OperatorError('The agent service or one of its models stopped during the run.');
  }

  const startMs = performance.now();
  const first = sample();
  let last = first;
  let fullest = first;
  while (performance.now() - startMs < measureS * 1000) {
    await rest(SAMPLE_EVERY_MS, signal);
    last = sample();
    if (last.mb > fullest.mb) fullest = last;
  }
  const durationMs = performance.now() - startMs;
  const captionedShares = talkers.map(({ captions }) => {
    const own = captions.filter(({ cameAtMs }) => cameAtMs >= startMs);
    return sum(own.map((caption) => caption.endMs - caption.startMs)) / durationMs;
  });
  const cores = ((last.cpuS - first.cpuS) * 1000) / durationMs;
  const { mb, summedRssMb, processes } = fullest;
  return { cores, mb, summedRssMb, processes, captionedShares };
}

/** ICE and DTLS take no signal, and may wait for ever. */
async function inTime(joining: Promise<void>, signal: AbortSignal): Promise<void> {
  const { promise: givenUp, reject } = Promise.withResolvers<never>();
  using _listener = addAbortListener(
    AbortSignal.any([signal, AbortSignal.timeout(JOIN_TIMEOUT_MS)]),
    () => reject(new OperatorError('A talker could not join in time.')),
  );
  await Promise.race([joining, givenUp]);
}
