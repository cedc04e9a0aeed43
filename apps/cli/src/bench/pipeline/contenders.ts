import path from 'node:path';
import { CHECKOUT_DIR } from '../../system/checkout.ts';

export interface Contender {
  name: string;
  /** What Node is run with. */
  args: string[];
}

/** See `peer/peer-probe.mjs`. What is left out stays at the peer's default. */
interface PeerSetting {
  stt: 'streaming' | 'request';
  /** Options for the Silero plugin, which then replaces the bundled detector. */
  silero?: object;
  turnHandling?: object;
}

export const OURS = 'ours';
export const PEER_DEFAULTS = 'defaults';

/** Start both the model and the voice during the pause, however many pauses came before. */
const preemptiveGeneration = { enabled: true, preemptiveTts: true, maxRetries: 100 };

const PEER_SETTINGS: Record<string, PeerSetting> = {
  [PEER_DEFAULTS]: { stt: 'streaming' },
  requestStt: { stt: 'request' },
  sileroOnly: { stt: 'streaming', silero: {}, turnHandling: { turnDetection: 'vad' } },
  // Outwaits the longest pause with its reply ready, which is its best way to cut nobody off.
  patient: {
    stt: 'streaming',
    silero: {},
    turnHandling: { turnDetection: 'vad', endpointing: { minDelay: 750 }, preemptiveGeneration },
  },
  fastest: {
    stt: 'streaming',
    silero: { minSilenceDuration: 100 },
    turnHandling: { turnDetection: 'vad', endpointing: { minDelay: 0 }, preemptiveGeneration },
  },
};

export function ourContenders(): Contender[] {
  const probe = path.join(CHECKOUT_DIR, 'apps/agent/src/probe/pipeline-probe.ts');
  return [
    { name: OURS, args: [probe, 'balanced'] },
    { name: 'oursFast', args: [probe, 'fast'] },
  ];
}

export function peerContenders(peerDir: string): Contender[] {
  const probe = path.join(import.meta.dirname, 'peer/peer-probe.mjs');
  return Object.entries(PEER_SETTINGS).map(([name, setting]) => ({
    name,
    args: [probe, peerDir, JSON.stringify(setting)],
  }));
}
