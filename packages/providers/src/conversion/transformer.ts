import type { Precision } from '../install/catalog.ts';
import { Graph } from './graph.ts';
import type { Checkpoint } from './safetensors.ts';

/** A graph with the layers that the encoder and decoder share, filled from a checkpoint. */
export class Transformer extends Graph {
  readonly checkpoint: Checkpoint;
  readonly #precision: Precision;

  constructor(checkpoint: Checkpoint, precision: Precision) {
    super();
    this.checkpoint = checkpoint;
    this.#precision = precision;
  }

  stored(name: string): string {
    const { data, shape } = this.checkpoint.get(name);
    return this.constant(data, shape);
  }

  norm(x: string, name: string): string {
    const parameters = [this.stored(`${name}.weight`), this.stored(`${name}.bias`)];
    return this.op('LayerNormalization', [x, ...parameters]);
  }

  linear(x: string, name: string): string {
    const { shape, data } = this.checkpoint.get(`${name}.weight`);
    const [outputs = 0, inputs = 0] = shape;
    const bias = this.checkpoint.has(`${name}.bias`) ? this.stored(`${name}.bias`) : '';
    if (this.#precision === 'float') {
      const matrix = this.constant(transpose(data, inputs), [inputs, outputs]);
      const product = this.op('MatMul', [x, matrix]);
      return bias ? this.op('Add', [product, bias]) : product;
    }
    const scales = roundRows(data, inputs);
    const matrix = this.constant(new Int8Array(transpose(data, inputs)), [inputs, outputs]);
    return this.op('DynamicQuantizeMatMul', [
      x,
      matrix,
      this.constant(scales, [outputs]),
      '',
      bias,
    ]);
  }

  queryKeyValue(x: string, layer: string): string[] {
    const normed = this.norm(x, `${layer}.self_attn_layer_norm`);
    return ['q', 'k', 'v'].map((part) => this.linear(normed, `${layer}.self_attn.${part}_proj`));
  }

  feedForward(x: string, layer: string): string {
    const normed = this.norm(x, `${layer}.final_layer_norm`);
    const hidden = this.op('Gelu', [this.linear(normed, `${layer}.fc1`)]);
    return this.op('Add', [x, this.linear(hidden, `${layer}.fc2`)]);
  }

  /** From [1, time, width] to [1, heads, time, width / heads]. */
  splitHeads(x: string, heads: number): string {
    const split = this.op('Reshape', [x, this.ints(0, 0, heads, -1)]);
    return this.op('Transpose', [split], { perm: [0, 2, 1, 3] });
  }
}

/** Scales each row, in place, to whole numbers that fit a signed byte. Gives the scales. */
function roundRows(data: Float32Array, columns: number): Float32Array {
  return Float32Array.from({ length: data.length / columns }, (_, index) => {
    const row = data.subarray(index * columns, (index + 1) * columns);
    let peak = 1e-12;
    for (const value of row) peak = Math.max(peak, Math.abs(value));
    const scale = Math.fround(peak / 127);
    for (let at = 0; at < columns; at++) row[at] = Math.round((row[at] ?? 0) / scale);
    return scale;
  });
}

function transpose(data: Float32Array, columns: number): Float32Array {
  const rows = data.length / columns;
  const result = new Float32Array(data.length);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      result[column * rows + row] = data[row * columns + column] ?? 0;
    }
  }
  return result;
}
