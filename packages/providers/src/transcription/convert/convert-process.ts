// Builds ONNX graphs from OpenAI's Whisper weights. It takes seconds and gigabytes, so it is a
// process of its own. Arguments: the folder of weights, the folder to fill, and the precision.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { readJson } from '../../inference/read-json.ts';
import { readWhisperConfig } from '../whisper-config.ts';
import { buildDecoder } from './decoder.ts';
import { buildEncoder } from './encoder.ts';
import { readCheckpoint } from '../../conversion/safetensors.ts';
import { Transformer } from '../../conversion/transformer.ts';

const [dir, out, precision] = z
  .tuple([z.string(), z.string(), z.enum(['int8', 'float'])])
  .parse(process.argv.slice(2));
const config = readWhisperConfig(dir);
const checkpoint = readCheckpoint(path.join(dir, 'model.safetensors'), 'model.');
const { mel_filters } = readJson(
  path.join(dir, 'preprocessor_config.json'),
  z.object({ mel_filters: z.array(z.array(z.number())) }),
);

function save(name: string, build: (graph: Transformer) => void): void {
  const graph = new Transformer(checkpoint, precision);
  build(graph);
  writeFileSync(path.join(out, `${name}.onnx`), graph.encode(name), { flush: true });
}

save('encoder', (graph) => buildEncoder(graph, config, mel_filters));
save('decoder', (graph) => buildDecoder(graph, config));
