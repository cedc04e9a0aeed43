// Builds an 8-bit ONNX graph from MPNet's weights. Arguments: their folder, and the folder to fill.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { readCheckpoint } from '../conversion/safetensors.ts';
import { Transformer } from '../conversion/transformer.ts';
import { buildMpnet } from './mpnet.ts';

const [dir, out] = z.tuple([z.string(), z.string()]).parse(process.argv.slice(2));
const graph = new Transformer(readCheckpoint(path.join(dir, 'model.safetensors'), ''), 'int8');
buildMpnet(graph);
writeFileSync(path.join(out, 'model.onnx'), graph.encode('mpnet'), { flush: true });
