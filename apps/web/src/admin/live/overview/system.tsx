import type { SystemStatus } from '@tutti/protocol';
import { CircleAlert, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge, Callout } from '../../../design/feedback.tsx';
import { Panel } from '../../layout/page.tsx';
import { count } from '../../layout/wording.ts';
import { useDashboard, useFeed } from '../feed-context.ts';

function hasAgents({ agentHosts }: SystemStatus): boolean {
  return agentHosts.some(({ problem }) => problem === null);
}

export function Readiness(): ReactNode {
  // An old "all is well" must not outlive a server that has stopped answering.
  const system = useFeed(({ status, dashboard }) => status === 'live' && dashboard?.system);
  const ready = system && system.problems.length === 0 && system.mediaNodes.length > 0;
  return (
    <span className="row" role="status">
      {system && (
        <Badge tone={ready ? 'good' : 'danger'}>{ready ? 'Ready for calls' : 'Not ready'}</Badge>
      )}
      {system && !hasAgents(system) && <Badge tone="agent">Agents are unavailable</Badge>}
    </span>
  );
}

interface Part {
  name: string;
  ok: boolean;
  /** One for each process, and none if none is running. */
  lines: string[];
}

function partsOf(system: SystemStatus): Part[] {
  const { servers, mediaNodes, agentHosts, jobWorkers, queue, outbox } = system;
  return [
    {
      name: 'Servers',
      ok: servers.length > 0,
      lines: servers.map(({ people }) => `${count(people, 'person', 'people')} connected`),
    },
    {
      name: 'Media',
      ok: mediaNodes.length > 0,
      lines: mediaNodes.map(
        ({ workers, calls, peers }) =>
          `${count(workers, 'worker')} · ${count(calls, 'call')} · ${count(peers, 'peer')}`,
      ),
    },
    {
      name: 'Agent hosts',
      ok: hasAgents(system),
      lines: agentHosts.map(({ problem }) => problem ?? 'Ready'),
    },
    {
      name: 'Job workers',
      ok: jobWorkers.length > 0,
      lines: [`${jobWorkers.length} running · ${count(outbox, 'job')} unfinished`],
    },
    {
      name: 'Queue',
      ok: queue !== null,
      lines: queue
        ? [`${queue.waiting} waiting · ${queue.active} active · ${queue.delayed} delayed`]
        : [],
    },
  ];
}

export function System(): ReactNode {
  const system = useDashboard((dashboard) => dashboard.system);
  if (!system) return null;
  return (
    <Panel title="Workers and queues">
      {system.problems.map((problem) => (
        <Callout key={problem} tone="danger" icon={CircleAlert} role="alert">
          {problem}
        </Callout>
      ))}
      <ul className="records card system-parts">
        {partsOf(system).map(({ name, ok, lines }) => (
          <li key={name} className="record" data-ok={ok}>
            {ok ? <CircleCheck aria-hidden /> : <CircleAlert role="img" aria-label="Problem" />}
            <strong>{name}</strong>
            <p className="soft">{lines.join('\n') || 'Not running'}</p>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
