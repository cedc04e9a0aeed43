import type { BenchContext } from '../benchmark.ts';
import type { Report } from '../report/report.ts';
import { sum } from '../report/statistics.ts';
import { importTopics, startInstallation } from '../room/installation.ts';
import { describeScene } from '../room/judge-answer.ts';
import { Meeting } from '../room/meeting.ts';
import { playScenes } from '../room/play-scene.ts';
import { inLanes } from '../room/waiting.ts';
import { parseCount } from '../usage.ts';
import { recordLines } from '../voices/record-lines.ts';
import { judgeScene } from './judge.ts';
import { planRun, type Act } from './plan.ts';
import { playMeeting, readMeetings } from './recorded-meetings.ts';
import { scoreConversation, type Result } from './score.ts';

const DEFAULT_ROOMS = 2;

export async function measure(context: BenchContext): Promise<Report> {
  const { options, limit, progress, signal } = context;
  const rooms = parseCount('rooms', options.rooms) ?? DEFAULT_ROOMS;
  const { acts, meetingsFolder } = planRun(options, limit);
  const recordings = meetingsFolder ? await readMeetings(meetingsFolder, limit) : [];
  const clipOf = await recordLines(
    acts.flatMap(({ scenes }) => scenes.flatMap(({ lines }) => lines)),
    context,
  );

  await using installation = await startInstallation(context);
  await importTopics(installation, signal);
  const results: Result[] = [];
  const steps = recordings.length + sum(acts.map(({ scenes }) => scenes.length));
  let done = 0;
  const onScene = (): void =>
    progress.update({ label: 'Playing scenes', fraction: ++done / steps });

  // Each kind has a new room, so that an answer in one does not make a follow-up of the next.
  async function playAct({ kind, scenes, speakers, splitOf }: Act): Promise<void> {
    await using meeting = await Meeting.open(installation, { speakers, agentMode: 'auto', signal });
    for (const played of await playScenes(meeting, scenes, clipOf, onScene)) {
      results.push({
        source: splitOf(played.scene),
        kind,
        utterances: played.takes.length,
        verdict: judgeScene(kind, played),
        describe: (problem) => describeScene(problem, played),
      });
    }
  }

  const untimed = [
    ...acts.filter(({ timed }) => !timed).map((act) => () => playAct(act)),
    ...recordings.map((recording) => async () => {
      results.push(await playMeeting(installation, recording, signal));
      onScene();
    }),
  ];
  await inLanes(untimed, rooms, (play) => play());
  for (const act of acts.filter(({ timed }) => timed)) await playAct(act);
  return scoreConversation(results, options.split === 'heldout');
}
