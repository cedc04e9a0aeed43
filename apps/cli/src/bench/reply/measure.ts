import type { BenchContext } from '../benchmark.ts';
import type { Report } from '../report/report.ts';
import { importTopics, startInstallation } from '../room/installation.ts';
import { Meeting } from '../room/meeting.ts';
import { playScenes } from '../room/play-scene.ts';
import { FLUENT_QUESTIONS, HESITANT_QUESTIONS } from '../scripts/questions.ts';
import { singly } from '../scripts/scene.ts';
import { recordLines } from '../voices/record-lines.ts';
import { scoreReplies } from './score.ts';

export async function measure(context: BenchContext): Promise<Report> {
  const { limit, progress, signal } = context;
  const lines = [...FLUENT_QUESTIONS.slice(0, limit), ...HESITANT_QUESTIONS.slice(0, limit)];
  const clipOf = await recordLines(lines, context);

  await using installation = await startInstallation(context);
  await importTopics(installation, signal);
  const speakers = [...new Set(lines.map(({ speaker }) => speaker))];
  await using meeting = await Meeting.open(installation, { speakers, agentMode: 'auto', signal });
  let asked = 0;
  const onScene = (): void =>
    progress.update({ label: 'Asking questions', fraction: ++asked / lines.length });
  const report = scoreReplies(await playScenes(meeting, singly(...lines), clipOf, onScene));

  const status = meeting.listener.agentStatus;
  const languageModel = status && 'model' in status ? status.model : null;
  return {
    ...report,
    figures: { ...report.figures, languageModel },
    notes: [...report.notes, `Language model: ${languageModel ?? 'none'}.`],
  };
}
