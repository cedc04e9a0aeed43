import { expect } from 'vitest';
import { CONFIDENTIAL, describeContract } from '../testing/contract.ts';
import { openRemoteStt } from './index.ts';
import { startDeepgramVendor } from './testing/deepgram-vendor.ts';
import { startOpenAiSttVendor } from './testing/openai-vendor.ts';
import { startSonioxVendor } from './testing/soniox-vendor.ts';
import { startSpeechmaticsVendor } from './testing/speechmatics-vendor.ts';
import { audioOfWords } from './testing/spoken.ts';
import { startXaiSttVendor } from './testing/xai-vendor.ts';
import { TIMING } from './timing.ts';

const VENDORS = [
  ['deepgram', startDeepgramVendor],
  ['soniox', startSonioxVendor],
  ['speechmatics', startSpeechmaticsVendor],
  ['xai', startXaiSttVendor],
  ['openai', startOpenAiSttVendor],
  ['openai-compatible', startOpenAiSttVendor],
] as const;

for (const [provider, startVendor] of VENDORS) {
  let fromMs = 0;
  describeContract(`Transcription by ${provider}`, {
    provider,
    startVendor,
    open: (options) =>
      openRemoteStt({ ...options, language: 'en' }, { ...TIMING, settleMs: 0, leftoverMs: 20 }),
    async use(stt, signal) {
      const words = `one ${CONFIDENTIAL} two`;
      const utterance = { speakerId: 'ida', fromMs: (fromMs += 1000) };
      const options = { utterance, vocabulary: [CONFIDENTIAL], signal };
      expect(await stt.transcribe(audioOfWords(words), options)).toBe(words);
    },
  });
}
