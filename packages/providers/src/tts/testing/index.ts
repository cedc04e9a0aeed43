export * from './tts-vendor.ts';
