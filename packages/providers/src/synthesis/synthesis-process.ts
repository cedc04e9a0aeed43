import { serve } from '../inference/serve.ts';
import type { SynthesisContract } from './open-text-to-speech.ts';
import { loadPiper } from './piper.ts';

serve<SynthesisContract>(async (options) => {
  const piper = await loadPiper(options);
  await piper('Hello, I am ready.');
  return ({ text }, { signal }) => piper(text, signal);
});
