import * as z from 'zod';
import { browserInfo } from './admin.ts';
import type { ErrorBody } from './errors.ts';
import { turnReport } from './feed.ts';
import { id } from './fields.ts';
import { waitingPerson } from './moderation.ts';
import { qualityReport } from './quality.ts';
import { invite, pageQuery } from './rest.ts';
import { inviteRole, participant, roomInfo } from './room.ts';
import { castPerson, showRecord } from './show-admin.ts';
import { clientErrorReport } from './telemetry.ts';
import { handoff } from './tools.ts';

/** The socket.io namespace. It takes an admin's cookie, or the API key as `auth.token`. */
export const ADMIN_NAMESPACE = '/admin';

/** The server sends these, and takes no requests: an admin acts through the HTTP API. */
export interface DashboardEvents {
  /** First on each connection. */
  'dashboard:snapshot': (snapshot: Dashboard) => void;
  /** For `applyDashboardUpdate`. */
  'dashboard:update': (update: DashboardUpdate) => void;
  /** The audit log has a new entry, so lists that were fetched may be out of date. */
  'dashboard:audited': () => void;
  /** The session has ended, and the socket closes. */
  'dashboard:closed': (error: ErrorBody) => void;
}

export const SAMPLE_INTERVAL_MS = 5000;

export const dashboardPerson = participant.extend({
  /** Null until they report, and when they stop. Small changes are not sent. */
  quality: qualityReport.nullable(),
});
export type DashboardPerson = z.infer<typeof dashboardPerson>;

/** The holder of a personal invite to the room, who is in no call. The id is the invite's. */
export const missingPerson = z.object({ id, name: z.string(), role: inviteRole });
export type MissingPerson = z.infer<typeof missingPerson>;

export const dashboardCall = z.object({
  id,
  room: roomInfo,
  speakingIds: z.array(id),
  /** With the agents, in the order of joining. */
  people: z.array(dashboardPerson),
  waiting: z.array(waitingPerson),
  missing: z.array(missingPerson),
});
export type DashboardCall = z.infer<typeof dashboardCall>;

/** The kind under which job workers register, each with the queue's counts. */
export const JOB_WORKERS = 'jobs';

export const queueCounts = z.object({
  waiting: z.number(),
  active: z.number(),
  delayed: z.number(),
});
export type QueueCounts = z.infer<typeof queueCounts>;

export const systemStatus = z.object({
  /** What is not answering. Until it does, the figures that come from it stand still. */
  problems: z.array(z.string()),
  servers: z.array(z.object({ id, people: z.number() })),
  mediaNodes: z.array(z.object({ id, workers: z.number(), peers: z.number(), calls: z.number() })),
  agentHosts: z.array(z.object({ id, problem: z.string().nullable() })),
  jobWorkers: z.array(z.object({ id })),
  /** Null when no job worker is running. */
  queue: queueCounts.nullable(),
  /** Jobs that have not finished, whether or not they are in the queue. */
  outbox: z.number(),
});
export type SystemStatus = z.infer<typeof systemStatus>;

/** The whole installation over one interval. A mean is null when nothing was measured. */
export const sample = z.object({
  id,
  /** Milliseconds since the Unix epoch, like each `atMs` here. */
  atMs: z.number(),
  people: z.number(),
  calls: z.number(),
  loss: z.number().nullable(),
  jitterMs: z.number().nullable(),
  roundTripMs: z.number().nullable(),
  /** From the end of a question to the first sound of an agent's reply. */
  replyMs: z.number().nullable(),
});
export type Sample = z.infer<typeof sample>;

export const dashboardTurn = turnReport.extend({
  atMs: z.number(),
  callId: id,
  roomName: z.string(),
  agentName: z.string(),
});
export type DashboardTurn = z.infer<typeof dashboardTurn>;

export const clientError = browserInfo.extend({
  id,
  atMs: z.number(),
  kind: clientErrorReport.shape.kind,
  message: z.string(),
  name: z.string().nullable(),
  role: z.string(),
  /** The name of their room, or of their show. */
  place: z.string(),
});
export type ClientError = z.infer<typeof clientError>;

export const handoffQuery = pageQuery.extend({
  open: z.stringbool().optional(),
  callId: id.optional(),
});

/** `invite` lets whoever took it into the call, as a host. */
export const takenHandoff = handoff.extend({ invite });

export const dashboard = z.object({
  calls: z.array(dashboardCall),
  /** Those that are due within a day or have someone online, and have not ended. */
  shows: z.array(showRecord),
  /** Those that are open. */
  handoffs: z.array(handoff),
  system: systemStatus,
  // These three are oldest first.
  samples: z.array(sample),
  turns: z.array(dashboardTurn),
  errors: z.array(clientError),
});
export type Dashboard = z.infer<typeof dashboard>;

/** How a list changed. New entries go at its end. */
export interface Delta<Entry> {
  changed: Entry[];
  removedIds: string[];
}

/** Absent when the list is as it was. */
function delta<Entry>(entry: z.ZodType<Entry>): z.ZodOptional<z.ZodType<Delta<Entry>>> {
  return z.object({ changed: z.array(entry), removedIds: z.array(id) }).optional();
}

const callUpdate = dashboardCall.extend({
  people: delta(dashboardPerson),
  waiting: delta(waitingPerson),
  missing: delta(missingPerson),
});
const showUpdate = showRecord.extend({ people: delta(castPerson) });

export const dashboardUpdate = z.object({
  calls: delta(callUpdate),
  shows: delta(showUpdate),
  handoffs: delta(handoff),
  system: systemStatus.optional(),
  samples: delta(sample),
  turns: delta(dashboardTurn),
  errors: delta(clientError),
});
export type DashboardUpdate = z.infer<typeof dashboardUpdate>;

function merge<Entry extends { id: string }, Change extends { id: string }>(
  list: Entry[],
  changes: Delta<Change> | undefined,
  apply: (change: Change, before: Entry | undefined) => Entry,
): Entry[] {
  if (!changes) return list;
  const entries = new Map(list.map((entry) => [entry.id, entry]));
  for (const removedId of changes.removedIds) entries.delete(removedId);
  for (const each of changes.changed) entries.set(each.id, apply(each, entries.get(each.id)));
  return [...entries.values()];
}

function replace<Entry extends { id: string }>(
  list: Entry[] | undefined,
  changes: Delta<Entry> | undefined,
): Entry[] {
  return merge(list ?? [], changes, (entry) => entry);
}

/** Lists and entries that did not change keep their identity, so a page can skip them. */
export function applyDashboardUpdate(view: Dashboard, update: DashboardUpdate): Dashboard {
  return {
    calls: merge(view.calls, update.calls, (call, before) => ({
      ...call,
      people: replace(before?.people, call.people),
      waiting: replace(before?.waiting, call.waiting),
      missing: replace(before?.missing, call.missing),
    })),
    shows: merge(view.shows, update.shows, (show, before) => ({
      ...show,
      people: replace(before?.people, show.people),
    })),
    handoffs: replace(view.handoffs, update.handoffs),
    system: update.system ?? view.system,
    samples: replace(view.samples, update.samples),
    turns: replace(view.turns, update.turns),
    errors: replace(view.errors, update.errors),
  };
}
