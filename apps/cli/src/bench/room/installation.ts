import { invite, roomRecord, type AgentMode, type InviteRole } from '@tutti/protocol';
import { OperatorError } from '@tutti/service';
import { launchInstallation, type Installation } from '../../installation/index.ts';
import type { BenchContext } from '../benchmark.ts';
import { TOPICS } from '../scripts/topics.ts';

export const AGENT_ID = 'default';
const IMPORT_TIMEOUT_MS = 60_000;

export function startInstallation({ progress, signal }: BenchContext): Promise<Installation> {
  signal.throwIfAborted();
  progress.update({ label: 'Starting a scratch installation' });
  return launchInstallation();
}

/** Gives the agent the topics that the scripts ask about, beside the ones it comes with. */
export async function importTopics(
  { url, apiKey }: Installation,
  signal: AbortSignal,
): Promise<void> {
  const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;
  const rows = Object.entries(TOPICS).map(([name, { question, answer }]) =>
    [name, question, answer].map(quote).join(),
  );
  const response = await fetch(`${url}/v1/agents/${AGENT_ID}/topics/import`, {
    method: 'POST',
    headers: { authorization: `Bearer ${apiKey}`, 'content-type': 'text/csv' },
    body: ['Name,Sample Questions,Content', ...rows].join('\n'),
    signal: AbortSignal.any([signal, AbortSignal.timeout(IMPORT_TIMEOUT_MS)]),
  });
  if (!response.ok)
    throw new OperatorError(`Importing topics gave ${response.status}: ${await response.text()}`);
}

export type InviteTo = (name: string, role?: InviteRole) => Promise<string>;

/** Makes a room, with the agent if it is given a mode, and gives the way to invite people to it. */
export async function createRoom(
  installation: Installation,
  agentMode?: AgentMode,
): Promise<InviteTo> {
  const body = { name: 'Benchmark', agentId: agentMode && AGENT_ID, agentMode };
  const { id } = roomRecord.parse(await installation.api('POST', '/v1/rooms', body));
  return async (name, role = 'attendee') =>
    invite.parse(await installation.api('POST', `/v1/rooms/${id}/invites`, { name, role })).url;
}
