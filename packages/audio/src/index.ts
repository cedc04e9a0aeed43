export * from './jitter-buffer.ts';
export * from './opus.ts';
export * from './pacer.ts';
export * from './resample.ts';
export * from './rtp.ts';
export * from './samples.ts';
export * from './stream-decoder.ts';
