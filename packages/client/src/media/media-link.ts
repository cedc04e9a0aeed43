import { rtpParameters, type MediaOffer } from '@tutti/protocol';
import { Device, type types } from 'mediasoup-client';
import type { RoomSignalling } from '../connection/room-signalling.ts';
import { sampleOf, type StatsSample } from './stats.ts';

export type LinkHealth = 'connecting' | 'connected' | 'broken';

/** DTX makes a quiet microphone nearly free. FEC lets a listener rebuild a lost packet. */
const OPUS_OPTIONS: types.ProducerCodecOptions = {
  opusDtx: true,
  opusFec: true,
  opusMaxAverageBitrate: 40_000,
};

/** One pair of WebRTC transports to one router: the microphone up, and the room's slots down. */
export class MediaLink {
  readonly offer: MediaOffer;
  readonly #signalling: RoomSignalling;
  readonly #send: types.Transport;
  readonly #receive: types.Transport;
  #producer: types.Producer | undefined;
  #consumers: types.Consumer[] = [];

  static async open(
    signalling: RoomSignalling,
    offer: MediaOffer,
    handlerName: types.BuiltinHandlerName | undefined,
    onHealthChange: () => void,
  ): Promise<MediaLink> {
    const device = await Device.factory({ handlerName });
    await device.load({ routerRtpCapabilities: offer.rtpCapabilities });
    return new MediaLink(signalling, device, offer, onHealthChange);
  }

  private constructor(
    signalling: RoomSignalling,
    device: Device,
    offer: MediaOffer,
    onHealthChange: () => void,
  ) {
    this.offer = offer;
    this.#signalling = signalling;
    this.#send = device.createSendTransport(offer.send);
    this.#receive = device.createRecvTransport(offer.receive);
    for (const transport of [this.#send, this.#receive]) {
      transport.on('connectionstatechange', onHealthChange);
      transport.on('connect', ({ dtlsParameters }, done, fail) => {
        signalling
          .request('media:connect', { transportId: transport.id, dtlsParameters })
          .then(() => done(), fail);
      });
    }
    this.#send.on('produce', (parameters, done, fail) => {
      signalling
        .request('media:produce', { rtpParameters: rtpParameters.parse(parameters.rtpParameters) })
        .then(done, fail);
    });
  }

  get health(): LinkHealth {
    const states = this.#transportsInUse().map((transport) => transport.connectionState);
    if (states.every((state) => state === 'connected')) return 'connected';
    const broken = states.some((state) => state === 'failed' || state === 'disconnected');
    return broken ? 'broken' : 'connecting';
  }

  /** Starts receiving, and gives one track for each slot. */
  async listen(): Promise<MediaStreamTrack[]> {
    this.#consumers = await Promise.all(
      this.offer.slots.map((slot) => this.#receive.consume({ ...slot, kind: 'audio' })),
    );
    return this.#consumers.map((consumer) => consumer.track);
  }

  /** The CSRC of the packet that a slot played last. */
  sourceOn(slot: number): number | undefined {
    const sources = this.#consumers[slot]?.rtpReceiver?.getContributingSources() ?? [];
    return sources.toSorted((a, b) => b.timestamp - a.timestamp)[0]?.source;
  }

  async setMicrophone(track: MediaStreamTrack | undefined): Promise<void> {
    const live = track?.readyState === 'live' ? track : null;
    if (this.#producer) {
      if (this.#producer.track !== live) await this.#producer.replaceTrack({ track: live });
    } else if (live) {
      this.#producer = await this.#send.produce({
        track: live,
        codecOptions: OPUS_OPTIONS,
        // The track is the caller's. It must outlive this link, and keep feeding their level meter.
        stopTracks: false,
        disableTrackOnPause: false,
        zeroRtpOnPause: true,
      });
    }
  }

  setMuted(muted: boolean): void {
    if (muted) this.#producer?.pause();
    else this.#producer?.resume();
  }

  async sample(): Promise<StatsSample> {
    const reports = await Promise.all(this.#transportsInUse().map((each) => each.getStats()));
    return sampleOf(reports.map((report) => report.values()));
  }

  async restartIce(): Promise<void> {
    await Promise.all(
      this.#transportsInUse().map(async (transport) => {
        const request = { transportId: transport.id };
        const iceParameters = await this.#signalling.request('media:restartIce', request);
        await transport.restartIce({ iceParameters });
      }),
    );
  }

  close(): void {
    this.#send.close();
    this.#receive.close();
  }

  #transportsInUse(): types.Transport[] {
    return this.#producer ? [this.#send, this.#receive] : [this.#receive];
  }
}
