import { fromInt16, type Clip } from '@tutti/audio';
import { RTCAudioSink } from './webrtc.ts';

/** 10 ms of one slot, after the jitter buffer, as a loudspeaker would get it. */
export interface HeardAudio extends Clip {
  /** The `performance.now()` of the first sample. */
  atMs: number;
  slot: number;
}

interface SinkData {
  samples: Int16Array;
  sampleRate: number;
  channelCount: number;
}

/** Listens to a room's slots, and gives the function that stops it. */
export function listenTo(
  tracks: readonly MediaStreamTrack[],
  onAudio: (audio: HeardAudio) => void,
): () => void {
  const sinks = tracks.map((track, slot) => {
    const sink = new RTCAudioSink(track);
    // The rate changes in mid-stream, when the slot's first packet comes.
    sink.ondata = ({ samples, sampleRate: rateHz, channelCount }: SinkData): void => {
      onAudio({ samples: fromInt16(samples, channelCount), rateHz, atMs: performance.now(), slot });
    };
    return sink;
  });
  return () => {
    for (const sink of sinks.splice(0)) sink.stop();
  };
}
