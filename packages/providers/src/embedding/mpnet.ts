import { DataType } from '../conversion/graph.ts';
import type { Transformer } from '../conversion/transformer.ts';
import { MAX_TOKENS } from './max-tokens.ts';

const LAYERS = 12;
const HEADS = 12;
/** Positions 0 and 1 are kept for padding. */
const FIRST_POSITION = 2;
/** Each direction has 8 buckets for exact distances, and 8 that widen up to 128 tokens. */
const BUCKETS = { exact: 8, each: 16, farthest: 128 };

/** From a text's tokens to a vector for each, as all-mpnet-base-v2 computes them. */
export function buildMpnet(g: Transformer): void {
  const ids = g.takes('input_ids', DataType.INT64, [1, 'tokens']);
  const count = g.op('Shape', [ids], { start: 1 });
  const first = g.ints(FIRST_POSITION);
  const table = g.stored('embeddings.position_embeddings.weight');
  const positions = g.op('Slice', [table, first, g.op('Add', [count, first])]);
  const words = g.op('Gather', [g.stored('embeddings.word_embeddings.weight'), ids]);
  let x = g.norm(g.op('Add', [words, positions]), 'embeddings.LayerNorm');
  const bias = distanceBias(g, count);

  for (let n = 0; n < LAYERS; n++) {
    const layer = `encoder.layer.${n}`;
    const input = x;
    const parts = ['q', 'k', 'v'].map((part) => g.linear(input, `${layer}.attention.attn.${part}`));
    const attended = g.op('MultiHeadAttention', [...parts, '', '', bias], { num_heads: HEADS });
    x = g.op('Add', [x, g.linear(attended, `${layer}.attention.attn.o`)]);
    x = g.norm(x, `${layer}.attention.LayerNorm`);
    const hidden = g.op('Gelu', [g.linear(x, `${layer}.intermediate.dense`)]);
    x = g.op('Add', [x, g.linear(hidden, `${layer}.output.dense`)]);
    x = g.norm(x, `${layer}.output.LayerNorm`);
  }
  g.gives('last_hidden_state', x);
}

/** What each head adds to its attention for the distance between two tokens. */
function distanceBias(g: Transformer, count: string): string {
  const { data } = g.checkpoint.get('encoder.relative_attention_bias.weight');
  const pairs = MAX_TOKENS ** 2;
  const all = Float32Array.from({ length: HEADS * pairs }, (_, at) => {
    const [query, key] = [Math.floor((at % pairs) / MAX_TOKENS), at % MAX_TOKENS];
    return data[bucketOf(key - query) * HEADS + Math.floor(at / pairs)] ?? 0;
  });
  const ends = g.op('Concat', [count, count], { axis: 0 });
  const whole = g.constant(all, [1, HEADS, MAX_TOKENS, MAX_TOKENS]);
  return g.op('Slice', [whole, g.ints(0, 0), ends, g.ints(2, 3)]);
}

/** `offset` is positive when the key comes after the query. */
export function bucketOf(offset: number): number {
  const { exact, each, farthest } = BUCKETS;
  const distance = Math.abs(offset);
  const widened = (Math.log2(distance / exact) / Math.log2(farthest / exact)) * (each - exact);
  const bucket = distance < exact ? distance : Math.min(each - 1, exact + Math.floor(widened));
  return offset > 0 ? each + bucket : bucket;
}
