import { addAbortListener } from 'node:events';
import { readWav, resample, WavError, type Clip } from '@tutti/audio';
import { TuttiError } from '@tutti/client';
import { clientRequests, parseInput } from '@tutti/protocol';
import { OperatorError } from '@tutti/service';
import { HeadlessParticipant, MICROPHONE_RATE_HZ } from '../headless/index.ts';
import { describeEvent } from './describe.ts';
import { watchRoom, type JoinEvent } from './events.ts';
import { HELP, parseOptions, type JoinOptions } from './options.ts';
import { recordToFile, requireWritable } from './recording-file.ts';

type Emit = (event: JoinEvent) => void;
type Ending = 'duration' | 'interrupted' | 'call_ended';

/** What a shell reports for a command that Ctrl-C cut short. */
const INTERRUPTED_EXIT_CODE = 130;

export async function run(args: string[]): Promise<number> {
  const options = parseOptions(args);
  if (options === 'help') {
    console.log(HELP);
    return 0;
  }
  const interruption = new AbortController();
  try {
    const clip = await prepare(options);
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.on(name, () => interruption.abort());
    await visit(options, clip, interruption.signal);
    return 0;
  } catch (error) {
    if (error === interruption.signal.reason) return INTERRUPTED_EXIT_CODE;
    const isPlain = error instanceof TuttiError || error instanceof WavError;
    throw isPlain ? new OperatorError(error.message) : error;
  }
}

/** Whatever can be refused is refused before anyone in the room sees a join. */
async function prepare({ play, record, say }: JoinOptions): Promise<Clip | undefined> {
  if (say !== undefined) parseInput(clientRequests['chat:send'].request, { text: say });
  if (record !== undefined) requireWritable(record);
  if (play === undefined) return undefined;
  const { samples, rateHz } = await readWav(play);
  // A long file takes a while, which must not delay its start.
  return { samples: resample(samples, rateHz, MICROPHONE_RATE_HZ), rateHz: MICROPHONE_RATE_HZ };
}

async function visit(
  options: JoinOptions,
  clip: Clip | undefined,
  signal: AbortSignal,
): Promise<void> {
  const { url, name, muted, json } = options;
  const emit: Emit = (event) => {
    const line = json ? JSON.stringify(event) : describeEvent(event);
    if (line !== undefined) console.log(line);
  };
  await using participant = await HeadlessParticipant.join({ url, name, muted, signal });
  watchRoom(participant.room, emit);
  try {
    emit({ type: 'left', reason: await stay(participant, options, clip, emit, signal) });
  } catch (error) {
    emit({ type: 'left', reason: error instanceof TuttiError ? error.code : 'error' });
    throw error;
  }
}

/** Plays, says and records, and tells why it is time to go. */
async function stay(
  participant: HeadlessParticipant,
  { record, say, durationMs = Infinity }: JoinOptions,
  clip: Clip | undefined,
  emit: Emit,
  signal: AbortSignal,
): Promise<Ending> {
  const { room, connectedAtMs } = participant;
  const { promise: ending, resolve, reject } = Promise.withResolvers<Ending>();
  using _listener = addAbortListener(signal, () => resolve('interrupted'));
  using _timer = Number.isFinite(durationMs) ? setTimeout(resolve, durationMs, 'duration') : null;
  room.on('change', ({ connection }) => {
    if (connection.status !== 'closed') return;
    if (connection.error?.code === 'call_ended') resolve('call_ended');
    else reject(connection.error);
  });

  const failures: Error[] = [];
  const endRecording =
    record === undefined
      ? undefined
      : recordToFile(participant, record, (error) => {
          failures.push(error);
          reject(error);
        });
  if (say !== undefined) room.sendChat(say).catch(reject);
  if (clip) {
    participant.play(clip.samples, clip.rateHz).then(
      () => emit({ type: 'played', durationMs: (1000 * clip.samples.length) / clip.rateHz }),
      // Leaving cuts a clip short, and is reported by itself.
      () => undefined,
    );
  }

  const reason = await ending.finally(() => {
    endRecording?.(Math.min(performance.now(), connectedAtMs + durationMs));
  });
  // The last write comes after the ending is settled, and can fail too.
  if (failures[0]) throw failures[0];
  return reason;
}
