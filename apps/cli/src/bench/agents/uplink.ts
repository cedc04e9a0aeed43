import type { DtlsParameters, TransportOffer } from '@tutti/protocol';
import {
  IceCandidate,
  ProtectionProfileAeadAes128Gcm,
  RTCDtlsParameters,
  RTCDtlsTransport,
  RTCIceGatherer,
  RTCIceParameters,
  RTCIceTransport,
  RtpPacket,
} from 'werift';

const LOOPBACK = '127.0.0.1';

/** The sending half of a WebRTC connection on loopback: ICE, DTLS and SRTP, with no codec. */
export class Uplink implements AsyncDisposable {
  readonly #ice: RTCIceTransport;
  readonly #dtls: RTCDtlsTransport;

  constructor() {
    const gatherer = new RTCIceGatherer({
      useIpv4: false,
      useIpv6: false,
      additionalHostAddresses: [LOOPBACK],
      interfaceAddresses: { udp4: LOOPBACK },
    });
    // Given no STUN server, werift would ask a public one.
    gatherer.connection.stunServer = undefined;
    gatherer.connection.iceControlling = true;
    this.#ice = new RTCIceTransport(gatherer);
    this.#dtls = new RTCDtlsTransport({}, this.#ice, undefined, [ProtectionProfileAeadAes128Gcm]);
  }

  async connect(
    { iceParameters, iceCandidates, dtlsParameters }: TransportOffer,
    tellServer: (ours: DtlsParameters) => Promise<unknown>,
  ): Promise<void> {
    const certificate = await RTCDtlsTransport.SetupCertificate();
    this.#dtls.localCertificate = certificate;
    this.#dtls.role = 'client';
    this.#dtls.setRemoteParams(new RTCDtlsParameters(dtlsParameters.fingerprints, 'server'));
    const fingerprints = certificate
      .getFingerprints()
      .map(({ value }) => ({ algorithm: 'sha-256' as const, value }));
    await tellServer({ role: 'client', fingerprints });

    await this.#ice.gather();
    this.#ice.setRemoteParams(new RTCIceParameters(iceParameters));
    for (const { foundation, ip, port, priority, protocol, type } of iceCandidates) {
      if (protocol !== 'udp') continue;
      await this.#ice.addRemoteCandidate(
        new IceCandidate(1, foundation, ip, port, priority, protocol, type),
      );
    }
    await this.#ice.addRemoteCandidate(undefined);
    await this.#ice.start();
    await this.#dtls.start();
  }

  /** A packet that cannot be sent shows as speech that was not captioned. */
  send(rtp: Buffer): void {
    const { payload, header } = RtpPacket.deSerialize(rtp);
    this.#dtls.sendRtp(payload, header).catch(() => undefined);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#dtls.stop();
    await this.#ice.stop();
  }
}
