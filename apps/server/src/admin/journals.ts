import {
  clientError,
  dashboardTurn,
  sample,
  SAMPLE_INTERVAL_MS,
  type ClientError,
  type DashboardTurn,
  type Sample,
} from '@tutti/protocol';
import type { Redis } from '@tutti/service';
import { Journal } from './journal.ts';

const HOUR_MS = 60 * 60 * 1000;

/** What a dashboard shows of the time before it was opened. */
export interface Journals {
  samples: Journal<Sample>;
  turns: Journal<DashboardTurn>;
  errors: Journal<ClientError>;
}

export function openJournals(redis: Redis): Journals {
  const capacity = HOUR_MS / SAMPLE_INTERVAL_MS;
  return {
    samples: new Journal(redis, 'samples', sample, { capacity, keepMs: HOUR_MS }),
    turns: new Journal(redis, 'turns', dashboardTurn, { capacity: 200, keepMs: HOUR_MS }),
    errors: new Journal(redis, 'errors', clientError, { capacity: 200, keepMs: 24 * HOUR_MS }),
  };
}
