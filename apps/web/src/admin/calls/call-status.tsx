import type { CallRecord } from '@tutti/protocol';
import type { ReactNode } from 'react';
import { Badge, type Tone } from '../../design/feedback.tsx';
import { formatDateTime, formatDuration } from '../../design/time.ts';

export const CALLS_PATH = '/v1/calls';

const STATUSES: Record<CallRecord['status'], { label: string; tone: Tone }> = {
  queued: { label: 'Waiting', tone: 'agent' },
  in_progress: { label: 'Live', tone: 'good' },
  completed: { label: 'Ended', tone: 'neutral' },
  failed: { label: 'Failed', tone: 'danger' },
  canceled: { label: 'Canceled', tone: 'neutral' },
};

export function CallStatus({ call }: { call: CallRecord }): ReactNode {
  const { label, tone } = STATUSES[call.status];
  return <Badge tone={tone}>{label}</Badge>;
}

export function isOpen({ status }: CallRecord): boolean {
  return status === 'queued' || status === 'in_progress';
}

/** When it began and, once it is over, how long it took. */
export function callTimes({ createdAt, startedAt, endedAt }: CallRecord): string {
  const began = formatDateTime(startedAt ?? createdAt);
  if (!startedAt || !endedAt) return began;
  return `${began} · lasted ${formatDuration(Date.parse(endedAt) - Date.parse(startedAt))}`;
}
