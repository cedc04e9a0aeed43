import type { Role } from '@tutti/protocol';

export const ROLE_LABELS: Record<Role, string> = {
  attendee: 'Attendee',
  actor: 'Actor',
  host: 'Host',
  agent: 'Agent',
};

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString()} ${amount === 1 ? one : many}`;
}

export function formatMs(durationMs: number): string {
  return `${Math.round(durationMs).toLocaleString()} ms`;
}

export function formatShare(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}
