export type { AttendeeRow, ShowCommand } from './commands.ts';
export { decideShow } from './decide.ts';
export { isInUse, placesOf, roomsOf, straysIn, vacatedRooms } from './places.ts';
export { newShow } from './plan.ts';
export {
  entryOf,
  PERSON_PREFIX,
  showState,
  visitOf,
  type Person,
  type ShowState,
} from './state.ts';
export { attendanceIn, seatFor } from './understudy.ts';
export { ShowViews, type UnsignedView } from './views.ts';
