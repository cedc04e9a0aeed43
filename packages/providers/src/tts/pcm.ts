// Signed 16-bit little-endian samples, as vendors send them and the cache keeps them.
import { fromInt16, toInt16 } from '@tutti/audio';

export const SAMPLE_BYTES = 2;

/** Half a sample at the end is left out. */
export function decodePcm(bytes: Uint8Array): Float32Array {
  // Copied, since the bytes may start at an odd address.
  const { buffer } = new Uint8Array(bytes);
  return fromInt16(new Int16Array(buffer, 0, Math.floor(bytes.length / SAMPLE_BYTES)));
}

export function encodePcm(samples: Float32Array): Buffer {
  return Buffer.from(toInt16(samples).buffer);
}
