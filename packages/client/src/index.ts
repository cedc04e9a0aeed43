export { hasCode, randomId, TuttiError } from '@tutti/protocol';
export { parseInviteLink, previewInvite } from './invite.ts';
export type { AudioState } from './media-keeper.ts';
export { defaultRetryPolicy, type RetryPolicy } from './retry-policy.ts';
export * from './room.ts';
