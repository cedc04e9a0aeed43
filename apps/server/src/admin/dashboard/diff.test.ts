import {
  applyDashboardUpdate,
  dashboardUpdate,
  type Dashboard,
  type DashboardCall,
  type DashboardPerson,
} from '@tutti/protocol';
import { expect, test } from 'vitest';
import { diffDashboards } from './diff.ts';
import { NO_PROCESSES } from './processes.ts';

const CROWD = Array.from({ length: 1000 }, (_, source): DashboardPerson => ({
  id: `p${source}`,
  name: `Person ${source}`,
  role: 'attendee',
  muted: true,
  connected: true,
  source,
  floor: 'speaker',
  handRaisedAtMs: null,
  observer: false,
  quality: null,
}));

function call(id: string, people: DashboardPerson[], speakingIds: string[] = []): DashboardCall {
  const policy = { locked: false, waitingRoom: false, stage: false };
  const room = { roomId: 'r', callId: id, name: 'Hall', startedAtMs: 0, agents: [], policy };
  const rest = { speakingIds, people, waiting: [], missing: [] };
  return { id, room: { ...room, mediaId: null, endReason: null }, ...rest };
}

function view(...calls: DashboardCall[]): Dashboard {
  const system = { ...NO_PROCESSES, outbox: 0, problems: [] };
  return { calls, shows: [], handoffs: [], system, samples: [], turns: [], errors: [] };
}

/** Checks that the update leads from one view to the other, and gives its size on the wire. */
function bytesBetween(before: Dashboard, after: Dashboard): number {
  const wire = JSON.stringify(diffDashboards(before, after));
  expect(applyDashboardUpdate(before, dashboardUpdate.parse(JSON.parse(wire)))).toEqual(after);
  return wire.length;
}

test('nothing is sent when nothing changed', () => {
  const before = view(call('a', CROWD));
  expect(diffDashboards(before, structuredClone(before))).toBeUndefined();
});

test('one person speaking and one leaving a call of 1,000 take under a kilobyte', () => {
  const people = CROWD.slice(1).map((each) => ({ ...each, muted: each.id !== 'p7' }));
  expect(bytesBetween(view(call('a', CROWD)), view(call('a', people, ['p7'])))).toBeLessThan(1000);
});

test('calls begin and end, and the one that goes on is not sent', () => {
  const [before, after] = [
    view(call('a', []), call('b', CROWD)),
    view(call('b', CROWD), call('c', CROWD.slice(0, 1))),
  ];
  expect(bytesBetween(before, after)).toBeLessThan(1000);
});
