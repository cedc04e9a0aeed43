export type { Character } from './character.ts';
export * from './conversation.ts';
export * from './history.ts';
export type * from './messages.ts';
