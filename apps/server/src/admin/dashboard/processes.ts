import { JOB_WORKERS, queueCounts, type SystemStatus } from '@tutti/protocol';
import type { LiveState } from '@tutti/rooms';
import { Registry } from '@tutti/service';
import type { Services } from '../../services.ts';

export type Processes = Omit<SystemStatus, 'problems' | 'outbox'>;

export const NO_PROCESSES: Processes = {
  servers: [],
  mediaNodes: [],
  agentHosts: [],
  jobWorkers: [],
  queue: null,
};

/** Redis lists a set in no fixed order, and a new order would look like a change. */
function byId<Info>(processes: Map<string, Info>): [string, Info][] {
  return [...processes].toSorted(([a], [b]) => a.localeCompare(b));
}

/** The processes that are alive, and how much of `calls` each one carries. */
export async function surveyProcesses(
  { cluster, redis }: Services,
  calls: LiveState[],
): Promise<Processes> {
  const [servers, mediaNodes, agentHosts, jobWorkers] = await Promise.all([
    cluster.servers.list(),
    cluster.mediaNodes.list(),
    cluster.agentHosts.list(),
    new Registry(redis, JOB_WORKERS, queueCounts).list(),
  ]);
  const connected = calls.flatMap((call) =>
    [...call.participants.values()].filter((member) => member.connected),
  );
  const byServer = Map.groupBy(connected, ({ link }) => link?.serverId);
  const byNode = Map.groupBy(calls, ({ room }) => room.mediaNodeId);
  return {
    servers: byId(servers).map(([id]) => ({ id, people: byServer.get(id)?.length ?? 0 })),
    mediaNodes: byId(mediaNodes).map(([id, { workers, peers }]) => ({
      id,
      workers,
      peers,
      calls: byNode.get(id)?.length ?? 0,
    })),
    agentHosts: byId(agentHosts).map(([id, { problem }]) => ({ id, problem })),
    jobWorkers: byId(jobWorkers).map(([id]) => ({ id })),
    // They all serve the one queue.
    queue: byId(jobWorkers)[0]?.[1] ?? null,
  };
}
