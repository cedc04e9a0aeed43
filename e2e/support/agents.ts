import { agentRecord, connectionRecord, type ProviderName } from '@tutti/protocol';
import { VENDOR_KEY } from '@tutti/providers/testing';
import type { SharedInstallation } from './shared-installation.ts';

/** Saves a connection to a test's own server, and gives its id. */
export async function connectionTo(
  tutti: SharedInstallation,
  provider: ProviderName,
  { url }: { url: string },
  key = VENDOR_KEY,
): Promise<string> {
  const body = { name: provider, provider, url, key };
  return connectionRecord.parse(await tutti.api('POST', '/v1/connections', body)).id;
}

/** Publishes an agent, and gives its id. */
export async function createAgent(tutti: SharedInstallation, config: object): Promise<string> {
  return agentRecord.parse(await tutti.api('POST', '/v1/agents', config)).id;
}
