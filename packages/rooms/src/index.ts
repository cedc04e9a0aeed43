export * from './cluster.ts';
export { newSeat, seatOf } from './rules/agents.ts';
export type * from './rules/commands.ts';
export { callEnded } from './rules/decide.ts';
export { dismissalOf, Moved, requireWelcome, waitingList } from './rules/door.ts';
export {
  contributorOf,
  isAudible,
  memberOf,
  notJoined,
  replaced,
  requireHost,
  subjectOf,
} from './rules/members.ts';
export { removable } from './rules/moderation.ts';
export * from './state.ts';
export type { LiveRoom } from './store/live-room.ts';
export * from './store/live-rooms.ts';
export * from './shows/index.ts';
