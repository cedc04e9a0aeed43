import type { Role, TurnTimings } from '@tutti/protocol';

export const ROLE_LABELS: Record<Role, string> = {
  attendee: 'Attendee',
  actor: 'Actor',
  host: 'Host',
  agent: 'Agent',
};

export const TURN_STAGES: [keyof TurnTimings, string][] = [
  ['pauseMs', 'Pause noticed'],
  ['transcriptMs', 'Transcribed'],
  ['firstTextMs', 'First words'],
  ['firstAudioMs', 'First audio'],
  ['turnEndMs', 'Turn over'],
  ['playoutMs', 'Reply starts'],
];

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString()} ${amount === 1 ? one : many}`;
}

export function formatMs(durationMs: number): string {
  return `${Math.round(durationMs).toLocaleString()} ms`;
}

export function formatShare(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}
