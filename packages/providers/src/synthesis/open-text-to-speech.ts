import type { Logger } from '@tutti/service';
import { ModelProcess } from '../inference/model-process.ts';
import { speechThreads } from '../inference/threads.ts';
import { voiceCacheDir, voiceFile, type ModelSettings } from '../install/catalog.ts';
import type { Opened, Speech, TextToSpeech } from '../interfaces.ts';

export interface SynthesisContract {
  options: { file: string; cacheDir: string; threads: number; repeatable: boolean };
  input: { text: string };
  output: Speech;
}

export interface VoiceOptions {
  /** Turns the voice's random variation off, so a text always sounds the same. Default: false. */
  repeatable?: boolean;
}

/** Opens `models.voice`, which must be installed. */
export async function openTextToSpeech(
  models: ModelSettings,
  log: Logger,
  voiceOptions: VoiceOptions = {},
): Promise<Opened<TextToSpeech>> {
  const model = startPiper(models, log, voiceOptions);
  await model.ready;
  return {
    synthesize: (text, options) => model.run({ text }, options),
    close: () => model.close(),
  };
}

export function startPiper(
  models: ModelSettings,
  log: Logger,
  { repeatable = false }: VoiceOptions = {},
): ModelProcess<SynthesisContract> {
  return new ModelProcess<SynthesisContract>({
    name: 'The voice',
    entry: new URL('./synthesis-process.ts', import.meta.url),
    options: {
      file: voiceFile(models),
      cacheDir: voiceCacheDir(models),
      threads: speechThreads(),
      repeatable,
    },
    log,
    maxQueued: 64,
    lowPriority: true,
  });
}
