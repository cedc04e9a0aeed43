import { wordsOf } from '../report/words.ts';
import { PAUSE_MARK, spokenText } from '../scripts/scene.ts';
import { TOPICS, type TopicName } from '../scripts/topics.ts';
import { agentText, finalCaptions, type Observation } from './observation.ts';
import type { PlayedScene, Take } from './play-scene.ts';

export function hasAnswer(heard: Observation, topic: TopicName): boolean {
  return wordsOf(agentText(heard)).includes(TOPICS[topic].cue);
}

/** From the question's last sound to the agent's first at the listener. Infinity with no reply. */
export function replyDelayMs(take: Take, heard: Observation): number {
  return (heard.agentAudio[0]?.startMs ?? Infinity) - take.endMs;
}

/** Whether the listener heard the agent before the end of the question. */
export function isTalkedOver(take: Take, heard: Observation): boolean {
  return replyDelayMs(take, heard) < (take.mouthToEarMs || 0);
}

/** Whether the agent talked over a question, or took only the part before its pause as the turn. */
export function isCutOff(take: Take, heard: Observation): boolean {
  if (isTalkedOver(take, heard)) return true;
  const { pauseMs, topic, speaker } = take.line;
  if (pauseMs === undefined) return false;
  // The first part ends at least a pause and a word before the whole does.
  const answersFirstPart = heard.turns.some(
    ({ startMs, timings }) => startMs - timings.playoutMs < take.endMs - pauseMs,
  );
  const wasSplit = finalCaptions(heard, speaker).length > 1;
  return answersFirstPart || (wasSplit && topic !== undefined && !hasAnswer(heard, topic));
}

/** What was said, what was transcribed and what happened, for `--verbose`. */
export function describeScene(problem: string, { takes, heard }: PlayedScene): string {
  const seconds = (atMs: number): string => ((atMs - heard.startMs) / 1000).toFixed(2);
  const said = takes.map(({ line, startMs, endMs }) => {
    const text = line.pauseMs
      ? line.text.replace(PAUSE_MARK, ` [${line.pauseMs} ms] `)
      : spokenText(line);
    return `  said         ${seconds(startMs)}-${seconds(endMs)} s  ${line.speaker}: ${text}`;
  });
  const transcribed = finalCaptions(heard).map(({ speaker, text }) => `${speaker}: ${text}`);
  const [first] = heard.agentAudio;
  const last = heard.agentAudio.at(-1);
  const reply =
    first && last
      ? `${seconds(first.startMs)}-${seconds(last.endMs)} s  ${agentText(heard)}`
      : 'silent';
  return [
    problem,
    ...said,
    `  transcribed  ${transcribed.join(' / ') || 'nothing'}`,
    `  agent        ${reply}`,
  ].join('\n');
}
