import { installModels } from '@tutti/providers';
import { OperatorError, readSettings } from '@tutti/service';
import type { BenchContext } from '../benchmark.ts';
import type { Report } from '../report/report.ts';
import { rest } from '../room/waiting.ts';
import { startStandIns } from '../stand-ins/stand-ins.ts';
import { ourContenders, peerContenders } from './contenders.ts';
import { installPeer } from './peer/install.ts';
import { playTape } from './play-tape.ts';
import { Probe } from './probe.ts';
import { chooseQuestions, WARM_UP_COUNT } from './questions.ts';
import { recordRecogniser } from './recogniser.ts';
import { scoreRuns, type Run } from './score.ts';
import { Tape } from './tape.ts';

/** Contenders run side by side, and start apart so that they do not all need a core at once. */
const STAGGER_MS = 530;

export async function measure(context: BenchContext): Promise<Report> {
  const { settings, progress, signal } = context;
  const peerDir = await installPeer(context);
  const { lines, clipOf } = await chooseQuestions(context);
  const tape = new Tape(lines, clipOf);
  const recogniser = await recordRecogniser(tape, context);

  let strayTakes = 0;
  await using standIns = await startStandIns((pcm) => {
    const text = recogniser(pcm);
    if (text === undefined) strayTakes++;
    return text ?? '';
  });
  const env = { ...standIns.env, TUTTI_MODELS_DIR: settings.models.dir };
  await installModels(readSettings(env).models, { onProgress: progress.update, signal });

  progress.update({ label: 'Starting the contenders' });
  await using cleanup = new AsyncDisposableStack();
  const ours = ourContenders();
  const probes = [...ours, ...peerContenders(peerDir)].map((contender) =>
    cleanup.use(new Probe(contender, env)),
  );
  for (const probe of probes) await probe.untilReady(signal);

  let asked = 0;
  const onTrial = (): void =>
    progress.update({
      label: 'Asking questions',
      fraction: ++asked / lines.length / probes.length,
    });
  const runs = await Promise.all(
    probes.map(async (probe, index): Promise<Run> => {
      await rest(index * STAGGER_MS, signal);
      const trials = (await playTape(tape, probe, onTrial, signal)).slice(WARM_UP_COUNT);
      return { name: probe.name, isPeer: index >= ours.length, trials, output: probe.output };
    }),
  );
  if (strayTakes > 0) {
    throw new OperatorError(`${strayTakes} takes held audio that was not played, and got no text.`);
  }
  return scoreRuns(runs);
}
