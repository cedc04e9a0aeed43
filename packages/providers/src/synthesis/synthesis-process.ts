import { serve } from '../inference/serve.ts';
import type { SynthesisContract } from './open-text-to-speech.ts';
import { loadPiper } from './piper.ts';

serve<SynthesisContract>(async (options) => {
  const piper = await loadPiper(options);
  // eSpeak compiles its rules for numbers when it first meets one.
  await piper('Ready in 1.');
  return ({ text }, { signal }) => piper(text, signal);
});
