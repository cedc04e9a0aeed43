import * as z from 'zod';
import {
  QUOTE,
  startStreamingVendor,
  type Peer,
  type Refusal,
  type Script,
  type StreamingVendor,
  type StreamingVendorOptions,
} from './streaming-vendor.ts';

const startRecognition = z.strictObject({
  message: z.literal('StartRecognition'),
  audio_format: z.strictObject({
    type: z.literal('raw'),
    encoding: z.literal('pcm_s16le'),
    sample_rate: z.literal(16_000),
  }),
  transcription_config: z.strictObject({
    model: z.enum(['standard', 'enhanced', 'melia-1']),
    language: z.string(),
    enable_partials: z.literal(true),
    additional_vocab: z.array(z.strictObject({ content: z.string().min(1) })).optional(),
  }),
});
const control = z.discriminatedUnion('message', [
  z.strictObject({ message: z.literal('ForceEndOfUtterance'), timestamp: z.number().optional() }),
  z.strictObject({ message: z.literal('EndOfStream'), last_seq_no: z.int() }),
]);

const ERRORS: Record<Refusal, [type: string, closeCode: number]> = {
  'bad-key': ['not_authorised', 4001],
  'rate-limit': ['quota_exceeded', 4005],
  outage: ['job_error', 4013],
  'bad-request': ['invalid_model', 4004],
};

async function sendFinals(peer: Peer): Promise<void> {
  for (const word of (await peer.takeWords()).split(' ')) {
    peer.send({ message: 'AddTranscript', metadata: { transcript: `${word} ` }, results: [] });
  }
}

const script: Script = {
  path: '/v2',
  scheme: 'Bearer',
  refusesUpgrade: false,
  countsPings: true,
  admit: (query) => void z.strictObject({}).parse(query),
  greet: (peer) =>
    peer.send({ message: 'Info', type: 'concurrent_session_usage', reason: '1 of 2' }),
  async receive(peer, message) {
    const { session } = peer;
    if (!session.hints) {
      const {
        model,
        language,
        additional_vocab = [],
      } = startRecognition.parse(message).transcription_config;
      // Audio that was sent without waiting arrives in this time, and is refused.
      setImmediate(() => {
        session.hints = { model, language, terms: additional_vocab.map(({ content }) => content) };
        peer.send({ message: 'RecognitionStarted', id: 'session' });
      });
      return;
    }
    const request = control.parse(message);
    if (request.message === 'EndOfStream') {
      z.literal(session.frames).parse(request.last_seq_no);
      await sendFinals(peer);
      peer.send({ message: 'EndOfTranscript' });
    } else if (!peer.ignoresFinalize) {
      await sendFinals(peer);
      peer.send({ message: 'EndOfUtterance', metadata: { end_time: request.timestamp } });
    }
  },
  interim(peer, transcript) {
    peer.send({ message: 'AudioAdded', seq_no: peer.session.frames });
    peer.send({ message: 'AddPartialTranscript', metadata: { transcript }, results: [] });
  },
  refuse(peer, refusal) {
    const [type, closeCode] = ERRORS[refusal];
    peer.send({ message: 'Error', type, reason: QUOTE });
    peer.close(closeCode, type);
  },
};

export function startSpeechmaticsVendor(
  options: StreamingVendorOptions = {},
): Promise<StreamingVendor> {
  return startStreamingVendor(script, options);
}
