import type { OpenConnection } from '@tutti/protocol';
import { RefusedAddressError } from '@tutti/service';
import type { ToolboxSetup } from './setup.ts';
import { ToolError } from './tool.ts';

/** The provider is checked so that a model vendor's key is never put to a tool's use. */
export async function openEndpoint(
  { openConnection }: Pick<ToolboxSetup, 'openConnection'>,
  connectionId: string,
  provider: 'http' | 'mcp',
): Promise<OpenConnection & { url: string }> {
  const connection = await openConnection(connectionId);
  if (connection.provider !== provider || !connection.url) {
    throw new ToolError(`The connection ${connection.name} is not an ${provider} connection.`);
  }
  return { ...connection, url: connection.url };
}

/** A network error's own text may hold the URL, which may hold a secret. */
export function unreachable(error: unknown): ToolError {
  if (error instanceof ToolError) return error;
  if (error instanceof RefusedAddressError) return new ToolError(error.message);
  return new ToolError("The tool's server could not be reached, or broke off its answer.");
}
