import type { Logger } from '@tutti/service';
import { ModelProcess } from '../../inference/model-process.ts';
import { speechThreads } from '../../inference/threads.ts';
import type { ModelSettings } from '../../install/catalog.ts';
import { kokoroFiles } from '../../install/install-kokoro.ts';
import type { Speech } from '../../interfaces.ts';

export interface KokoroContract {
  options: { modelFile: string; tokenizerFile: string; threads: number };
  input: { text: string; voiceFile: string; language: string };
  output: Speech;
}

/** One process speaks in all of Kokoro's voices, since a voice is only an input to the model. */
export function startKokoro(models: ModelSettings, log: Logger): ModelProcess<KokoroContract> {
  return new ModelProcess<KokoroContract>({
    name: 'Kokoro',
    entry: new URL('./kokoro-process.ts', import.meta.url),
    options: { ...kokoroFiles(models), threads: speechThreads() },
    log,
    maxQueued: 64,
    lowPriority: true,
  });
}
