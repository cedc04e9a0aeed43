import * as z from 'zod';
import {
  QUOTE,
  single,
  startStreamingVendor,
  type Script,
  type StreamingVendor,
  type StreamingVendorOptions,
} from './streaming-vendor.ts';

const parameters = z.strictObject({
  model: single(z.string()).optional(),
  language: single(z.string()).optional(),
  encoding: single(z.literal('pcm')),
  sample_rate: single(z.literal('16000')),
  interim_results: single(z.literal('true')),
  endpointing: single(z.string().transform(Number).pipe(z.int().min(0).max(5000))).optional(),
  keyterm: z.array(z.string().max(50)).max(100).default([]),
});
const audioDone = z.strictObject({ type: z.literal('audio.done') });

const script: Script = {
  path: '/v1/stt',
  scheme: 'Bearer',
  refusesUpgrade: true,
  countsPings: true,
  admit(query) {
    const { model, language, keyterm } = parameters.parse(query);
    return { model, language, terms: keyterm };
  },
  greet(peer) {
    // Audio that was sent without waiting arrives in this time, and is refused.
    const { hints } = peer.session;
    peer.session.hints = undefined;
    setTimeout(() => {
      peer.session.hints = hints;
      peer.send({ type: 'transcript.created' });
    }, 2);
  },
  async receive(peer, message) {
    audioDone.parse(message);
    const words = (await peer.takeWords()).split(' ');
    const type = 'transcript.partial';
    peer.send({ type, text: words[0], is_final: true, speech_final: false });
    peer.send({ type, text: words.slice(0, 2).join(' '), is_final: true, speech_final: true });
    peer.send({ type: 'transcript.done', text: words.slice(2).join(' '), duration: 1 });
  },
  interim: (peer, text) =>
    peer.send({ type: 'transcript.partial', text, is_final: false, speech_final: false }),
  refuse: (peer) => peer.send({ type: 'error', message: QUOTE }),
};

export function startXaiSttVendor(options: StreamingVendorOptions = {}): Promise<StreamingVendor> {
  return startStreamingVendor(script, options);
}
