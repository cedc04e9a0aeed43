import * as z from 'zod';
import { VENDOR_KEY } from '../../testing/vendor.ts';
import {
  QUOTE,
  REFUSAL_STATUS,
  startStreamingVendor,
  type Script,
  type StreamingVendor,
  type StreamingVendorOptions,
} from './streaming-vendor.ts';

const configuration = z.strictObject({
  api_key: z.string(),
  model: z.string().startsWith('stt-rt-'),
  audio_format: z.literal('pcm_s16le'),
  sample_rate: z.literal(16_000),
  num_channels: z.literal(1),
  language_hints: z.array(z.string()).optional(),
  context: z
    .strictObject({ terms: z.array(z.string()).refine((terms) => terms.join('').length <= 10_000) })
    .optional(),
});
const control = z.strictObject({ type: z.enum(['keepalive', 'finalize']) });

/** Tokens are parts of words, and a space belongs to the token after it. */
function tokensOf(words: string, is_final: boolean): object[] {
  return (` ${words}`.match(/ ?\S{1,3}/gu) ?? []).map((text) => ({ text, is_final }));
}

const script: Script = {
  path: '/transcribe-websocket',
  refusesUpgrade: false,
  countsPings: false,
  admit: (query) => void z.strictObject({}).parse(query),
  async receive(peer, message) {
    if (!peer.session.hints) {
      const { api_key, model, language_hints, context } = configuration.parse(message);
      if (api_key !== VENDOR_KEY) script.refuse(peer, 'bad-key');
      peer.session.hints = { model, language: language_hints?.[0], terms: context?.terms ?? [] };
    } else if (control.parse(message).type === 'keepalive') {
      peer.session.keepAlives += 1;
    } else {
      const tokens = tokensOf(await peer.takeWords(), true);
      peer.send({ tokens: tokens.slice(0, 1) });
      peer.send({ tokens: [...tokens.slice(1), { text: '<fin>', is_final: true }] });
    }
  },
  interim: (peer, words) => peer.send({ tokens: tokensOf(words, false) }),
  refuse(peer, refusal) {
    peer.send({ tokens: [], error_code: REFUSAL_STATUS[refusal], error_message: QUOTE });
    peer.close(1000);
  },
};

export function startSonioxVendor(options: StreamingVendorOptions = {}): Promise<StreamingVendor> {
  return startStreamingVendor(script, options);
}
