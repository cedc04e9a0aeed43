import type { WhisperConfig } from '../whisper-config.ts';
import { DataType } from '../../conversion/graph.ts';
import type { Transformer } from '../../conversion/transformer.ts';

/**
 * Takes any number of tokens in a step. For those listed in `scored`, it gives the log probability
 * of every next token, and the audio frame that the model was attending to.
 */
export function buildDecoder(g: Transformer, config: WhisperConfig): void {
  const heads = config.decoder_attention_heads;
  const headWidth = config.d_model / heads;
  const tokens = g.takes('tokens', DataType.INT64, [1, 'tokens']);
  const positions = g.takes('positions', DataType.INT64, [1, 'tokens']);
  const scored = g.takes('scored', DataType.INT64, ['scored']);

  // Whisper was trained in 16 bits, so storing the table that way loses nothing.
  const table = g.checkpoint.get('decoder.embed_tokens.weight');
  const embedded = g.op('Gather', [g.constant(new Float16Array(table.data), table.shape), tokens]);
  const placed = g.op('Gather', [g.stored('decoder.embed_positions.weight'), positions]);
  let x = g.op('Add', [g.op('Cast', [embedded], { to: DataType.FLOAT }), placed]);

  const alignments: string[] = [];
  for (let n = 0; n < config.decoder_layers; n++) {
    const layer = `decoder.layers.${n}`;
    const cache = (kind: string, part: string): string =>
      g.takes(`${kind}_${part}${n}`, DataType.FLOAT, [1, heads, kind, headWidth]);

    const attended = g.op(
      'MultiHeadAttention',
      [...g.queryKeyValue(x, layer), '', '', '', cache('past', 'k'), cache('past', 'v')],
      { num_heads: heads, unidirectional: 1 },
      [g.gives(`next_k${n}`), g.gives(`next_v${n}`)],
    );
    x = g.op('Add', [x, g.linear(attended, `${layer}.self_attn.out_proj`)]);

    const normed = g.norm(x, `${layer}.encoder_attn_layer_norm`);
    const query = g.linear(normed, `${layer}.encoder_attn.q_proj`);
    const keys = cache('audio', 'k');
    const heard = g.op('MultiHeadAttention', [query, keys, cache('audio', 'v')], {
      num_heads: heads,
    });
    x = g.feedForward(g.op('Add', [x, g.linear(heard, `${layer}.encoder_attn.out_proj`)]), layer);

    const aligned = config.alignment_heads.filter(([at]) => at === n).map(([, head]) => head);
    if (aligned.length === 0) continue;
    const pick = (all: string): string => g.op('Gather', [all, g.ints(...aligned)], { axis: 1 });
    const queries = pick(g.splitHeads(g.op('Gather', [query, scored], { axis: 1 }), heads));
    const turned = g.op('Transpose', [pick(keys)], { perm: [0, 1, 3, 2] });
    const scores = g.op('Mul', [g.op('MatMul', [queries, turned]), g.float(headWidth ** -0.5)]);
    alignments.push(g.op('Softmax', [scores]));
  }

  const attention = g.op('ReduceSum', [g.op('Concat', alignments, { axis: 1 }), g.ints(1)]);
  const frame = g.op('ArgMax', [attention], { axis: 3 });
  g.gives('frames', g.op('Cast', [frame], { to: DataType.FLOAT }));

  const last = g.norm(g.op('Gather', [x, scored], { axis: 1 }), 'decoder.layer_norm');
  g.gives('log_probs', g.op('LogSoftmax', [g.linear(last, 'decoder.embed_tokens')]));
}
