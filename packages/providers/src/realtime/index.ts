export * from './model.ts';
export { openRealtime } from './open-realtime.ts';
