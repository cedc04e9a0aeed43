export { ShowSession } from './session.ts';
export { previewShow } from './show-signalling.ts';
export type { ShowEvents, ShowOptions, ShowState } from './state.ts';
