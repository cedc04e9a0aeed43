export * from './cluster.ts';
export { newSeat, requireHost, seatOf } from './rules/agents.ts';
export type * from './rules/commands.ts';
export { callEnded } from './rules/decide.ts';
export { memberOf, replaced } from './rules/presence.ts';
export * from './state.ts';
export type { LiveRoom } from './store/live-room.ts';
export * from './store/live-rooms.ts';
export * from './shows/index.ts';
