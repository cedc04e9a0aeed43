import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { Empty } from '../../../design/feedback.tsx';
import { Panel } from '../../layout/page.tsx';
import { count, formatMs, TURN_STAGES } from '../../layout/wording.ts';
import { useDashboard } from '../feed-context.ts';
import { percentile } from './plot.ts';

export function AgentLatency(): ReactNode {
  const turns = useDashboard((dashboard) => dashboard.turns) ?? [];
  const stages = TURN_STAGES.map(([stage, label]) => {
    const timesMs = turns.map(({ timings }) => timings[stage]);
    return {
      label,
      medianMs: percentile(timesMs, 0.5) ?? 0,
      slowMs: percentile(timesMs, 0.95) ?? 0,
    };
  });
  const longestMs = Math.max(1, ...stages.map(({ medianMs }) => medianMs));
  return (
    <Panel title="Agent latency">
      <div className="card">
        {turns.length === 0 ? (
          <Empty icon={Timer} title="No replies yet">
            Each stage is timed when an agent answers a spoken question.
          </Empty>
        ) : (
          <table className="figures latency">
            <caption className="soft">
              Time after a question’s last sound, over {count(turns.length, 'reply', 'replies')}.
            </caption>
            <thead>
              <tr>
                <th scope="col">Stage</th>
                <th scope="col">Median</th>
                <th scope="col">p95</th>
              </tr>
            </thead>
            <tbody>
              {stages.map(({ label, medianMs, slowMs }) => (
                <tr key={label}>
                  <th scope="row">
                    {label}
                    <i style={{ width: `${(100 * Math.max(0, medianMs)) / longestMs}%` }} />
                  </th>
                  <td>{formatMs(medianMs)}</td>
                  <td>{formatMs(slowMs)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Panel>
  );
}
