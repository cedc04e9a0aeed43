import type { Logger } from '@tutti/service';
import { ModelProcess } from '../inference/model-process.ts';
import { embedderFiles, type ModelSettings } from '../install/catalog.ts';
import type { Embedder, Opened } from '../interfaces.ts';

export interface EmbeddingContract {
  options: { dir: string; graph: string };
  input: { texts: string[] };
  output: Float32Array[];
}

/** A long list goes in parts, so that a question asked meanwhile waits for one part only. */
const TEXTS_PER_JOB = 16;

export async function openEmbedder(models: ModelSettings, log: Logger): Promise<Opened<Embedder>> {
  const { dir, graph } = embedderFiles(models);
  const model = new ModelProcess<EmbeddingContract>({
    name: 'The embedding model',
    entry: new URL('./embedding-process.ts', import.meta.url),
    options: { dir, graph },
    log,
    maxQueued: 256,
    lowPriority: true,
  });
  await model.ready;
  return {
    async embed(texts): Promise<Float32Array[]> {
      const vectors: Float32Array[] = [];
      for (let at = 0; at < texts.length; at += TEXTS_PER_JOB) {
        vectors.push(...(await model.run({ texts: texts.slice(at, at + TEXTS_PER_JOB) })));
      }
      return vectors;
    },
    close: () => model.close(),
  };
}
