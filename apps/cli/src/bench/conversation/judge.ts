import { addTallies, type Tally } from '../report/statistics.ts';
import { wordErrors, wordsOf } from '../report/words.ts';
import { hasAnswer, isCutOff } from '../room/judge-answer.ts';
import { finalCaptions, narrow, type Observation } from '../room/observation.ts';
import { TAIL_MS, type PlayedScene, type Take } from '../room/play-scene.ts';
import type { Kind } from '../scripts/scene.ts';

/** Longer than the agent's pauses between sentences, so a silence this long is a stop. */
const STOPPED_MS = 600;

/** One scene's part in each figure. A figure that the scene does not test is left out. */
export interface Verdict {
  answered?: Tally;
  falseReplies?: Tally;
  attributed?: Tally;
  overlapErrors?: Tally;
  cutOffs?: Tally;
  bargeInMs?: number;
  stayedStopped?: Tally;
  survived?: Tally;
  /** An interjection had no answer to break into. It fails its figures. */
  unplayed?: boolean;
}

export function judgeScene(kind: Kind, played: PlayedScene): Verdict {
  switch (played.scene.form) {
    case 'turns':
      return judgeTurns(played);
    case 'overlap':
      return judgeOverlap(played);
    case 'interjection':
      return kind === 'backchannel' ? judgeBackchannel(played) : judgeBargeIn(played);
  }
}

function oneIf(outcome: boolean): Tally {
  return { count: Number(outcome), of: 1 };
}

function judgeTurns({ takes, heard }: PlayedScene): Verdict {
  const lines = takes.map((take, at) => {
    const own = narrow(heard, take.startMs, takes[at + 1]?.startMs ?? heard.endMs);
    return {
      line: take.line,
      replied: oneIf(own.agentAudio.length > 0),
      cut: oneIf(isCutOff(take, own)),
    };
  });
  return {
    answered: addTallies(lines.flatMap(({ line, replied }) => (line.addressed ? replied : []))),
    falseReplies: addTallies(lines.flatMap(({ line, replied }) => (line.addressed ? [] : replied))),
    cutOffs: addTallies(lines.flatMap(({ line, cut }) => (line.pauseMs ? cut : []))),
  };
}

function judgeOverlap({ takes, heard }: PlayedScene): Verdict {
  const questions = takes.filter(({ line }) => line.addressed);
  const remarks = takes.length - questions.length;
  const replies = countReplies(heard);
  // With two questions, only the words of the answers tell whether each got its own.
  const isAnswered = ({ line: { topic } }: Take): boolean =>
    replies > 0 && (questions.length === 1 || (topic !== undefined && hasAnswer(heard, topic)));
  return {
    answered: addTallies(questions.map((take) => oneIf(isAnswered(take)))),
    falseReplies: {
      count: Math.min(remarks, Math.max(0, replies - questions.length)),
      of: remarks,
    },
    attributed: addTallies(takes.map((take) => attribution(take, takes, heard))),
    overlapErrors: addTallies(
      takes.map(({ line }) => wordErrors(line.text, captionText(heard, line.speaker))),
    ),
  };
}

/** Audio shows that there was a reply. Only the agent's reports can tell two replies apart. */
export function countReplies({ agentAudio, turns }: Observation): number {
  return agentAudio.length > 0 ? Math.max(1, turns.length) : 0;
}

/**
 * Of the words that only this speaker said and that were transcribed, those under their name.
 * A speaker who was lost altogether has every word counted as wrong.
 */
function attribution({ line }: Take, takes: readonly Take[], heard: Observation): Tally {
  const others = new Set(
    takes.flatMap((take) => (take.line === line ? [] : wordsOf(take.line.text))),
  );
  const own = new Set(wordsOf(line.text).filter((word) => !others.has(word)));
  const found = finalCaptions(heard).flatMap(({ speaker, text }) =>
    wordsOf(text)
      .filter((word) => own.has(word))
      .map(() => oneIf(speaker === line.speaker)),
  );
  return found.length > 0 ? addTallies(found) : { count: 0, of: own.size };
}

function captionText(heard: Observation, speaker: string): string {
  return finalCaptions(heard, speaker)
    .map(({ text }) => text)
    .join(' ');
}

function judgeBargeIn({ takes: [, take], heard, hushedAtMs }: PlayedScene): Verdict {
  if (!take) return { bargeInMs: Infinity, stayedStopped: oneIf(false), unplayed: true };
  // An agent that falls silent and starts again over the speaker has not yielded yet.
  let stoppedAtMs = take.startMs;
  for (const { startMs, endMs } of heard.agentAudio) {
    if (startMs < take.endMs || startMs - stoppedAtMs < STOPPED_MS)
      stoppedAtMs = Math.max(stoppedAtMs, endMs);
  }
  const stopped = hushedAtMs - stoppedAtMs >= STOPPED_MS;
  const spokeAgain = heard.agentAudio.some(({ startMs }) => startMs > stoppedAtMs);
  return {
    bargeInMs: stopped ? stoppedAtMs - take.startMs : Infinity,
    stayedStopped: oneIf(stopped && !spokeAgain),
  };
}

function judgeBackchannel({ takes: [, take], heard }: PlayedScene): Verdict {
  if (!take) return { survived: oneIf(false), unplayed: true };
  const wentOn = heard.agentAudio.some(({ endMs }) => endMs > take.endMs + TAIL_MS);
  const beganAnew = heard.turns.some(({ startMs }) => startMs > take.startMs);
  return { survived: oneIf(wentOn && !beganAnew) };
}
