import path from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import * as z from 'zod';
import { floatsOf, int64, openSession } from '../inference/onnx.ts';
import { readJson } from '../inference/read-json.ts';
import { serve } from '../inference/serve.ts';
import { MAX_TOKENS } from './max-tokens.ts';
import type { EmbeddingContract } from './open-embedder.ts';

serve<EmbeddingContract>(async ({ dir, graph }) => {
  const tokenizer = new Tokenizer(
    readJson(path.join(dir, 'tokenizer.json'), z.looseObject({})),
    readJson(path.join(dir, 'tokenizer_config.json'), z.looseObject({})),
  );
  const session = await openSession(graph, 1);

  // One at a time: in an 8-bit batch, a text's vector would depend on its neighbours.
  async function embed(text: string): Promise<Float32Array> {
    const { ids } = tokenizer.encode(text);
    // The last token is the closing marker, and stays.
    if (ids.length > MAX_TOKENS) ids.splice(MAX_TOKENS - 1, ids.length - MAX_TOKENS);
    const result = await session.run({
      input_ids: int64(ids),
      ...(session.inputNames.includes('attention_mask') && {
        attention_mask: int64(ids.map(() => 1)),
        token_type_ids: int64(ids.map(() => 0)),
      }),
    });
    const hidden = floatsOf(result.last_hidden_state);
    const sum = new Float32Array(hidden.length / ids.length);
    hidden.forEach((value, at) => (sum[at % sum.length] = (sum[at % sum.length] ?? 0) + value));
    const length = Math.hypot(...sum);
    return sum.map((value) => value / length);
  }

  await embed('Ready.');
  return async ({ texts }) => {
    const vectors: Float32Array[] = [];
    for (const text of texts) vectors.push(await embed(text));
    return vectors;
  };
});
