import { addAbortListener } from 'node:events';
import type { Clip } from '@tutti/audio';
import type { AgentMode } from '@tutti/protocol';
import { OperatorError } from '@tutti/service';
import { HeadlessParticipant, MICROPHONE_RATE_HZ } from '../../headless/index.ts';
import type { Installation } from '../../installation/index.ts';
import { durationMsOf, onsetMsOf, samplesIn } from '../voices/energy.ts';
import { AGENT_ID, createRoom } from './installation.ts';
import { Listener } from './listener.ts';
import { finalCaptions, type Span } from './observation.ts';
import { rest, waitUntil } from './waiting.ts';

export const LISTENER_NAME = 'Alex';
/** A quiet room. A real microphone never sends pure silence. */
const NOISE_DBOV = -60;
const JOIN_TIMEOUT_MS = 30_000;
const BEEP = { durationMs: 150, hz: 880, peak: 0.1, timeoutMs: 5000, restMs: 150 };
/** The agent is done when it says that it is listening, and has been silent for this long. */
const QUIET_MS = 300;
const QUIET_TIMEOUT_MS = 30_000;
/** A final caption that ends this close to the end of a clip is taken to be its last. */
const CAPTION_SLACK_MS = 1000;

export interface Utterance extends Span {
  /** From the speaker's first audible sound to the listener's. NaN if it was not heard. */
  mouthToEarMs: number;
}

export interface MeetingOptions {
  /** At most three, so that they and the agent each keep one of the room's four slots. */
  speakers: readonly string[];
  agentMode: AgentMode;
  signal: AbortSignal;
}

/** A room with the agent, a few people who speak, and a muted host who listens. */
export class Meeting implements AsyncDisposable {
  readonly listener: Listener;
  readonly signal: AbortSignal;
  readonly #speakers: ReadonlyMap<string, HeadlessParticipant>;
  readonly #cleanup: AsyncDisposableStack;

  static async open(
    installation: Installation,
    { speakers, agentMode, signal }: MeetingOptions,
  ): Promise<Meeting> {
    await using cleanup = new AsyncDisposableStack();
    const inviteTo = await createRoom(installation, agentMode);
    const joining = AbortSignal.any([signal, AbortSignal.timeout(JOIN_TIMEOUT_MS)]);
    const url = await inviteTo(LISTENER_NAME, 'host');
    const listener = new Listener(
      cleanup.use(await HeadlessParticipant.join({ url, muted: true, signal: joining })),
    );
    const people = new Map<string, HeadlessParticipant>();
    for (const name of speakers) {
      const options = { url: await inviteTo(name), noiseDbov: NOISE_DBOV, signal: joining };
      const person = cleanup.use(await HeadlessParticipant.join(options));
      // Leaving is what ends a clip that is being played.
      cleanup.use(addAbortListener(signal, () => void person.leave()));
      people.set(name, person);
      listener.slots.set(name, await findSlot(person, listener, signal));
    }
    await waitUntil(() => listener.agentStatus?.state !== 'joining', JOIN_TIMEOUT_MS, signal);
    const meeting = new Meeting(listener, people, signal, cleanup.move());
    try {
      await meeting.untilQuiet();
      return meeting;
    } catch (error) {
      await meeting[Symbol.asyncDispose]();
      throw error;
    }
  }

  private constructor(
    listener: Listener,
    speakers: ReadonlyMap<string, HeadlessParticipant>,
    signal: AbortSignal,
    cleanup: AsyncDisposableStack,
  ) {
    this.listener = listener;
    this.signal = signal;
    this.#speakers = speakers;
    this.#cleanup = cleanup;
  }

  /** Resolves when the clip is over. */
  async speak(name: string, clip: Clip): Promise<Utterance> {
    const speaker = this.#speakers.get(name);
    if (!speaker) throw new Error(`${name} is not in this room.`);
    const onsetMs = onsetMsOf(clip);
    const { startedAtMs: startMs } = await speaker.play(clip.samples, clip.rateHz);
    const heard = this.listener.firstSound(startMs, this.listener.slots.get(name));
    const mouthToEarMs = (heard?.startMs ?? Number.NaN) - startMs - onsetMs;
    return { startMs, endMs: startMs + durationMsOf(clip), mouthToEarMs };
  }

  isCaptioned(name: string, { startMs, endMs }: Span): boolean {
    const afterMs = Math.max(startMs, endMs - CAPTION_SLACK_MS);
    return finalCaptions(this.listener.observation(), name).some(
      (caption) => caption.endMs > afterMs,
    );
  }

  /** Whether the agent is neither working on an answer nor giving one. */
  isQuiet(): boolean {
    const { agentStatus, agentHeardAtMs } = this.listener;
    return agentStatus?.state === 'listening' && performance.now() - agentHeardAtMs > QUIET_MS;
  }

  /** Lets the agent finish. Throws if it is absent or stuck, since no later trial would be fair. */
  async untilQuiet(): Promise<void> {
    const isAbsent = (): boolean => this.listener.agentStatus?.state === 'absent';
    const settled = await waitUntil(
      () => this.isQuiet() || isAbsent(),
      QUIET_TIMEOUT_MS,
      this.signal,
    );
    const status = this.listener.agentStatus;
    if (status?.state === 'absent')
      throw new OperatorError(`The agent is absent: ${status.reason}`);
    if (!settled) {
      throw new OperatorError(
        `The agent was still ${status?.state ?? 'missing'} after ${QUIET_TIMEOUT_MS / 1000} s.`,
      );
    }
  }

  /** Cuts short any answer, as a host can. */
  async hush(): Promise<void> {
    if (this.isQuiet()) return;
    const { room } = this.listener.participant;
    await room.controlAgent(AGENT_ID, { silenced: true });
    await this.untilQuiet();
    await room.controlAgent(AGENT_ID, { silenced: false });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#cleanup.disposeAsync();
  }
}

/** Has someone beep, to learn from the audio alone which slot carries them. */
async function findSlot(
  person: HeadlessParticipant,
  listener: Listener,
  signal: AbortSignal,
): Promise<number> {
  const beep = Float32Array.from(
    { length: samplesIn(BEEP.durationMs, MICROPHONE_RATE_HZ) },
    (_, at) => BEEP.peak * Math.sin((2 * Math.PI * BEEP.hz * at) / MICROPHONE_RATE_HZ),
  );
  const { startedAtMs } = await person.play(beep, MICROPHONE_RATE_HZ);
  await waitUntil(() => listener.firstSound(startedAtMs) !== undefined, BEEP.timeoutMs, signal);
  const sound = listener.firstSound(startedAtMs);
  if (!sound) throw new OperatorError('The listener could not hear someone who had joined.');
  await rest(BEEP.durationMs + BEEP.restMs, signal);
  return sound.slot;
}
