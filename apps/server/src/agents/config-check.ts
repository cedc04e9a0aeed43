import type { Database } from '@tutti/db';
import { invalidInput, type AgentConfig } from '@tutti/protocol';
import { configProblems, connectionUses } from './config-problems.ts';

/** Refuses a config that could not run. `path` is where the request holds it. */
export async function requireSound(
  config: AgentConfig,
  db: Database,
  { agentId, path = ['config'] }: { agentId?: string; path?: string[] },
): Promise<void> {
  const [connections, agentIds] = await Promise.all([
    db.connections.among(connectionUses(config).map(({ connectionId }) => connectionId)),
    db.agents.among(
      config.tools.flatMap((tool) => (tool.kind === 'hand_over' ? tool.agentIds : [])),
    ),
  ]);
  const problems = configProblems(config, { agentId, connections, agentIds });
  if (problems.length === 0) return;
  throw invalidInput(problems.map((each) => ({ ...each, path: [...path, ...each.path] })));
}
