export type { RealtimeProvider } from './protocols.ts';
export * from './realtime-vendor.ts';
export type * from './script.ts';
