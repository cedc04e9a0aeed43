import * as z from 'zod';
import {
  single,
  startStreamingVendor,
  type Peer,
  type Script,
  type StreamingVendor,
  type StreamingVendorOptions,
} from './streaming-vendor.ts';

const parameters = z
  .strictObject({
    model: single(z.string().min(1)),
    language: single(z.string()),
    encoding: single(z.literal('linear16')),
    sample_rate: single(z.literal('16000')),
    channels: single(z.literal('1')),
    interim_results: single(z.literal('true')),
    smart_format: single(z.enum(['true', 'false'])).optional(),
    endpointing: single(z.string().regex(/^(false|\d+)$/)).optional(),
    keyterm: z.array(z.string()).optional(),
    keywords: z.array(z.string()).max(100).optional(),
  })
  .refine(({ model, keyterm, keywords }) => !(model.startsWith('nova-3') ? keywords : keyterm))
  // 500 tokens, at three letters each.
  .refine(({ keyterm = [] }) => keyterm.join('').length <= 1500);
const control = z.strictObject({ type: z.enum(['KeepAlive', 'Finalize', 'CloseStream']) });

function sendResults(peer: Peer, transcript: string, flags: object): void {
  const channel = { alternatives: [{ transcript, confidence: 0.99, words: [] }] };
  peer.send({ type: 'Results', channel_index: [0, 1], channel, ...flags });
}

const script: Script = {
  path: '/v1/listen',
  scheme: 'Token',
  refusesUpgrade: true,
  countsPings: false,
  admit(query) {
    const { model, language, keyterm, keywords } = parameters.parse(query);
    return { model, language, terms: keyterm ?? keywords ?? [] };
  },
  async receive(peer, message) {
    const { type } = control.parse(message);
    if (type === 'KeepAlive') {
      peer.session.keepAlives += 1;
    } else if (type === 'CloseStream') {
      sendResults(peer, await peer.takeWords(), { is_final: true });
      peer.send({ type: 'Metadata', channels: 1 });
      peer.close(1000);
    } else if (!peer.ignoresFinalize) {
      const [first = '', ...rest] = (await peer.takeWords()).split(' ');
      sendResults(peer, first, { is_final: true, from_finalize: false });
      sendResults(peer, rest.join(' '), { is_final: true, from_finalize: true });
    }
  },
  interim: (peer, words) => sendResults(peer, words, { is_final: false }),
  refuse: (peer, refusal) =>
    refusal === 'bad-request' ? peer.close(1008, 'DATA-0000') : peer.close(1011, 'NET-0000'),
};

export function startDeepgramVendor(
  options: StreamingVendorOptions = {},
): Promise<StreamingVendor> {
  return startStreamingVendor(script, options);
}
