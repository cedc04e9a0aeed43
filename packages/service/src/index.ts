export type { Logger } from 'pino';
export * from './operator-error.ts';
export * from './run-service.ts';
export * from './settings.ts';
