export type { AdminSession } from './admin-tokens.ts';
export { Database } from './database.ts';
export type { PinnedAgent } from './publishing.ts';
export type { MeteredUsage } from './versions.ts';
