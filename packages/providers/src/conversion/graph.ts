import proto, { type onnx } from 'onnx-proto';

export const { DataType } = proto.onnx.TensorProto;
const { AttributeType } = proto.onnx.AttributeProto;

type Data = Float32Array | Float16Array | Int8Array | BigInt64Array;
type Attributes = Record<string, number | number[]>;

/** Operators that ONNX Runtime adds to the standard. */
const RUNTIME_OPERATORS = new Set(['MultiHeadAttention', 'DynamicQuantizeMatMul']);

/** Builds an ONNX graph. Values are known by name, and '' stands for an input left out. */
export class Graph {
  readonly #node: onnx.INodeProto[] = [];
  readonly #initializer: onnx.ITensorProto[] = [];
  readonly #input: onnx.IValueInfoProto[] = [];
  readonly #output: onnx.IValueInfoProto[] = [];
  #names = 0;

  constant(data: Data, dims: number[]): string {
    const name = this.#newName();
    const rawData = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    this.#initializer.push({ name, dims, dataType: typeOf(data), rawData });
    return name;
  }

  float(value: number): string {
    return this.constant(Float32Array.of(value), []);
  }

  ints(...values: number[]): string {
    return this.constant(BigInt64Array.from(values, BigInt), [values.length]);
  }

  /** Adds an operator and gives its first output. Any further outputs get the names given. */
  op(opType: string, input: string[], attributes: Attributes = {}, more: string[] = []): string {
    const name = this.#newName();
    const attribute = Object.entries(attributes).map(([key, value]) =>
      Array.isArray(value)
        ? { name: key, type: AttributeType.INTS, ints: value }
        : { name: key, type: AttributeType.INT, i: value },
    );
    const domain = RUNTIME_OPERATORS.has(opType) ? 'com.microsoft' : '';
    this.#node.push({ opType, input, output: [name, ...more], attribute, domain });
    return name;
  }

  /** Declares an input. A named dimension may have any size. */
  takes(name: string, elemType: number, dims: (number | string)[]): string {
    const dim = dims.map((size) =>
      typeof size === 'string' ? { dimParam: size } : { dimValue: size },
    );
    this.#input.push({ name, type: { tensorType: { elemType, shape: { dim } } } });
    return name;
  }

  /** Declares an output of floats: `value`, or else whatever already has that name. */
  gives(name: string, value?: string): string {
    if (value) this.#node.push({ opType: 'Identity', input: [value], output: [name] });
    this.#output.push({ name, type: { tensorType: { elemType: DataType.FLOAT } } });
    return name;
  }

  encode(name: string): Uint8Array {
    return proto.onnx.ModelProto.encode({
      irVersion: 9,
      opsetImport: [
        { domain: '', version: 20 },
        { domain: 'com.microsoft', version: 1 },
      ],
      graph: {
        name,
        node: this.#node,
        initializer: this.#initializer,
        input: this.#input,
        output: this.#output,
      },
    }).finish();
  }

  #newName(): string {
    return `v${this.#names++}`;
  }
}

function typeOf(data: Data): number {
  if (data instanceof Float32Array) return DataType.FLOAT;
  if (data instanceof Float16Array) return DataType.FLOAT16;
  return data instanceof Int8Array ? DataType.INT8 : DataType.INT64;
}
