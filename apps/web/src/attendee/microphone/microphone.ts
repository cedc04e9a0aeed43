import { remembered } from '../../browser/storage.ts';

export type MicrophoneProblem = 'insecure' | 'denied' | 'missing' | 'busy';

export type MicrophoneState =
  | { status: 'off' | 'requesting' }
  | {
      status: 'live';
      track: MediaStreamTrack;
      devices: MediaDeviceInfo[];
      /** It took the place of a track that ended by itself. */
      recovered: boolean;
    }
  | { status: 'unavailable'; problem: MicrophoneProblem };

const preferredDevice = remembered('localStorage', 'tutti.microphone');

/** Holds a microphone open, and finds another when the browser takes it away. */
export class Microphone {
  readonly #listeners = new Set<() => void>();
  #state: MicrophoneState = { status: 'off' };
  /** Counts requests, so that the answer to an outdated one is thrown away. */
  #request = 0;

  readonly getState = (): MicrophoneState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Keeps it open until the signal aborts. */
  open(signal: AbortSignal): void {
    signal.addEventListener('abort', () => {
      this.#release();
      this.#set({ status: 'off' });
    });
    if (!isSecureContext) {
      this.#set({ status: 'unavailable', problem: 'insecure' });
      return;
    }
    navigator.mediaDevices.addEventListener('devicechange', () => void this.#onDevices(), {
      signal,
    });
    document.addEventListener('visibilitychange', () => this.#onVisibility(), { signal });
    this.#set({ status: 'requesting' });
    void this.#acquire(false);
  }

  /** Asks again, for another device if one is given. Resolves to whether that worked. */
  readonly request = async (deviceId?: string): Promise<boolean> => {
    if (deviceId !== undefined) preferredDevice.set(deviceId);
    if (isSecureContext) await this.#acquire(false);
    return this.#state.status === 'live';
  };

  async #acquire(recovered: boolean): Promise<void> {
    // Phones cannot open a second microphone while the first is held.
    this.#release();
    const request = this.#request;
    try {
      const track = await openTrack(preferredDevice.get());
      const devices = await listMicrophones();
      if (request !== this.#request) {
        track.stop();
        return;
      }
      track.addEventListener('ended', () => void this.#acquire(true));
      this.#set({ status: 'live', track, devices, recovered });
    } catch (error) {
      if (request === this.#request)
        this.#set({ status: 'unavailable', problem: problemOf(error) });
    }
  }

  async #onDevices(): Promise<void> {
    const devices = await listMicrophones();
    if (this.#state.status === 'live') this.#set({ ...this.#state, devices });
    else if (this.#mayComeBack()) await this.#acquire(true);
  }

  /** A phone may end or mute the track of a page in the background, and fire no event. */
  #onVisibility(): void {
    if (document.hidden) return;
    const state = this.#state;
    const dead =
      state.status === 'live' && (state.track.readyState === 'ended' || state.track.muted);
    if (dead || this.#mayComeBack()) void this.#acquire(true);
  }

  #mayComeBack(): boolean {
    return this.#state.status === 'unavailable' && this.#state.problem !== 'denied';
  }

  #release(): void {
    this.#request++;
    if (this.#state.status === 'live') this.#state.track.stop();
  }

  #set(state: MicrophoneState): void {
    this.#state = state;
    for (const listener of this.#listeners) listener();
  }
}

/** Falls back to the system's default when the chosen device is gone or in use. */
async function openTrack(deviceId: string | undefined): Promise<MediaStreamTrack> {
  try {
    const stream = await navigator.mediaDevices.getUserMedia({
      audio: {
        // Chromium ignores a device that is merely preferred.
        deviceId: deviceId ? { exact: deviceId } : undefined,
        channelCount: 1,
        echoCancellation: true,
        noiseSuppression: true,
        autoGainControl: true,
      },
    });
    const [track] = stream.getAudioTracks();
    if (!track) throw new DOMException('The stream has no audio.', 'NotFoundError');
    return track;
  } catch (error) {
    if (deviceId && problemOf(error) !== 'denied') return openTrack(undefined);
    throw error;
  }
}

async function listMicrophones(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices.enumerateDevices().catch(() => []);
  return devices.filter((device) => device.kind === 'audioinput');
}

function problemOf(error: unknown): MicrophoneProblem {
  const name = error instanceof Error ? error.name : '';
  if (name === 'NotAllowedError' || name === 'SecurityError') return 'denied';
  return name === 'NotFoundError' ? 'missing' : 'busy';
}
