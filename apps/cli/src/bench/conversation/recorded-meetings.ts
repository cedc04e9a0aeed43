import fs from 'node:fs';
import path from 'node:path';
import type { Clip } from '@tutti/audio';
import type { Installation } from '../../installation/index.ts';
import { Meeting } from '../room/meeting.ts';
import { rest, waitUntil } from '../room/waiting.ts';
import { findCorpusFiles, readClip } from '../voices/audio-folder.ts';
import { atMicrophoneRate } from '../voices/record-lines.ts';
import { countReplies } from './judge.ts';
import type { Result } from './score.ts';

/** The recording has everyone on one channel, like a meeting room with one microphone. */
const SPEAKER = 'Boardroom';
const AFTER_RECORDING_MS = 2500;
const THINKING_TIMEOUT_MS = 5000;

export interface RecordedMeeting {
  name: string;
  clip: Clip;
  /** The text of each utterance, as the corpus's transcribers divided them. */
  utterances: string[];
}

export async function readMeetings(folder: string, limit: number): Promise<RecordedMeeting[]> {
  const meetings: RecordedMeeting[] = [];
  for (const file of findCorpusFiles(folder, 'ami', '.stm').slice(0, limit)) {
    const lines = fs
      .readFileSync(file, 'utf8')
      .split('\n')
      .filter((line) => line.trim() && !line.startsWith(';;'));
    meetings.push({
      name: path.basename(file, '.stm'),
      clip: atMicrophoneRate(await readClip(file.replace(/stm$/, 'wav'))),
      // An STM line has a recording, a channel, a speaker and two times before its words.
      utterances: lines.map((line) => line.trim().split(/\s+/).slice(5).join(' ')),
    });
  }
  return meetings;
}

/** Nobody in a recorded meeting addresses the agent, so each reply is a false one. */
export async function playMeeting(
  installation: Installation,
  { name, clip, utterances }: RecordedMeeting,
  signal: AbortSignal,
): Promise<Result> {
  // Tom says nothing. He is there so that this is a group, where the agent waits for its name.
  await using meeting = await Meeting.open(installation, {
    speakers: [SPEAKER, 'Tom'],
    agentMode: 'auto',
    signal,
  });
  await meeting.speak(SPEAKER, clip);
  await rest(AFTER_RECORDING_MS, signal);
  await waitUntil(() => meeting.isQuiet(), THINKING_TIMEOUT_MS, signal);
  await meeting.hush();
  const heard = meeting.listener.observation();
  return {
    source: 'meetings',
    kind: 'meetings',
    utterances: utterances.length,
    verdict: { falseReplies: { count: countReplies(heard), of: utterances.length } },
    describe: (problem) =>
      [
        `${problem} in ${name}`,
        ...utterances.map((text) => `  said         ${text}`),
        ...heard.captions.map(
          ({ byAgent, text }) => `  ${byAgent ? 'agent      ' : 'transcribed'}  ${text}`,
        ),
      ].join('\n'),
  };
}
