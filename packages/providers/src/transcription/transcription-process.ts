import { serve } from '../inference/serve.ts';
import type { TranscriptionContract } from './open-speech-to-text.ts';
import { loadWhisper } from './whisper.ts';

serve<TranscriptionContract>(async (options) => {
  const whisper = await loadWhisper(options);
  return (input, { signal }) => whisper(input, signal);
});
