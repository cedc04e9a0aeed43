export type { AdminSession } from './admin-tokens.ts';
export { Database } from './database.ts';
