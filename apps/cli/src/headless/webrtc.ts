/// <reference lib="dom" />
import wrtc from '@roamhq/wrtc';

export const { RTCAudioSink, RTCAudioSource } = wrtc.nonstandard;

/** The mediasoup-client handler that matches the libwebrtc inside @roamhq/wrtc. */
export const HANDLER_NAME = 'Chrome111';

/** mediasoup-client looks for WebRTC where a browser keeps it. */
export function installWebRtc(): void {
  const { MediaStream, MediaStreamTrack, RTCPeerConnection } = wrtc;
  Object.assign(globalThis, { MediaStream, MediaStreamTrack, RTCPeerConnection });
}
