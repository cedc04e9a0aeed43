// Where each model lies in the models folder, and which of the hub's files it is made of.
import path from 'node:path';
import type { Settings } from '@tutti/service';

export type ModelSettings = Settings['models'];
export type Precision = 'int8' | 'float';

/** Raise this when the converter's output changes, so that installations convert again. */
const GRAPH_VERSION = 1;

/** A Piper voice is named for its locale, speaker and quality. */
const VOICE_NAME = /^(([a-z]{2,3})_[A-Z]{2})-([\p{L}\d_]+)-(x_low|low|medium|high)$/u;

export function sileroFile({ dir }: ModelSettings): string {
  return path.join(dir, 'silero_vad.onnx');
}

const EMBEDDERS = {
  minilm: {
    name: 'MiniLM',
    repository: 'Xenova/all-MiniLM-L6-v2',
    weights: 'onnx/model_quantized.onnx',
    graph: 'model_quantized.onnx',
  },
  mpnet: {
    name: 'MPNet',
    repository: 'sentence-transformers/all-mpnet-base-v2',
    weights: 'model.safetensors',
    graph: `int8-v${GRAPH_VERSION}/model.onnx`,
  },
};

/** The embedder's folder, its hub files, and the graph that is one of them or is made from them. */
export function embedderFiles(models: ModelSettings): {
  name: string;
  dir: string;
  sources: string[];
  graph: string;
} {
  const { name, repository, weights, graph } = EMBEDDERS[models.embedder];
  const dir = path.join(models.dir, path.posix.basename(repository));
  const files = ['tokenizer.json', 'tokenizer_config.json', weights];
  return {
    name,
    dir,
    sources: files.map((file) => `${repository}/${file}`),
    graph: path.join(dir, graph),
  };
}

export function whisperDir({ dir, stt }: ModelSettings): string {
  return path.join(dir, `whisper-${stt}`);
}

export function whisperGraphDir(models: ModelSettings, precision: Precision): string {
  return path.join(whisperDir(models), `${precision}-v${GRAPH_VERSION}`);
}

/** The hub's files that Whisper needs to run, and those needed only to convert it. */
export function whisperFiles({ stt }: ModelSettings): { toRun: string[]; toConvert: string[] } {
  const onHub = (file: string): string => `openai/whisper-${stt}/${file}`;
  return {
    toRun: ['config.json', 'generation_config.json', 'tokenizer.json'].map(onHub),
    toConvert: ['preprocessor_config.json', 'model.safetensors'].map(onHub),
  };
}

/** The hub's `.onnx` file for a voice, or undefined when `voice` is not a Piper voice's name. */
export function hubVoice(voice: string): string | undefined {
  const [, locale, language, speaker, quality] = VOICE_NAME.exec(voice) ?? [];
  return locale && `rhasspy/piper-voices/${language}/${locale}/${speaker}/${quality}/${voice}.onnx`;
}

export function voicesDir({ dir }: ModelSettings): string {
  return path.join(dir, 'voices');
}

export function voiceFile(models: ModelSettings): string {
  const { voice } = models;
  return hubVoice(voice) ? path.join(voicesDir(models), `${voice}.onnx`) : path.resolve(voice);
}

export function voiceCacheDir(models: ModelSettings): string {
  return path.join(voicesDir(models), 'simplified');
}
