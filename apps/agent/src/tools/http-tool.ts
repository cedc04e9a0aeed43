import { LIMITS, type ToolConfig } from '@tutti/protocol';
import { Webhook } from 'standardwebhooks';
import { openEndpoint, unreachable } from './endpoint.ts';
import { checkArguments } from './schema/check-arguments.ts';
import type { ToolboxSetup } from './setup.ts';
import { ToolError, type Tool } from './tool.ts';

/** It is never tried twice, since the first try may have booked or paid for something. */
export function httpTool(config: ToolConfig & { kind: 'http' }, setup: ToolboxSetup): Tool {
  const { name, description, parameters, connectionId } = config;
  const { live, agentId, outbound } = setup;
  return {
    name,
    description,
    parameters,
    rules: config,
    check: (args) => checkArguments(parameters, args),
    async run({ id, asker, arguments: args, signal }) {
      const { url, key } = await openEndpoint(setup, connectionId, 'http');
      const body = JSON.stringify({
        tool: name,
        arguments: args,
        callId: live.callId,
        agentId,
        asker: {
          id: asker.id,
          name: asker.name,
          role: asker.role,
          identity: asker.grant?.identity ?? null,
        },
      });
      const headers = { 'content-type': 'application/json', ...signed(id, body, key) };
      try {
        const response = await outbound.fetch(url, { method: 'POST', headers, body, signal });
        const content = await startOf(response);
        if (response.ok) return { content };
        throw new ToolError(
          `The tool's server answered with status ${response.status}. ${content}`,
        );
      } catch (error) {
        throw unreachable(error);
      }
    },
  };
}

/** The headers of Standard Webhooks. */
function signed(id: string, body: string, key: string | null): Record<string, string> {
  const now = new Date();
  return {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    ...(key && { 'webhook-signature': signerFor(key).sign(id, now, body) }),
  };
}

function signerFor(key: string): Webhook {
  try {
    return new Webhook(key, key.startsWith('whsec_') ? undefined : { format: 'raw' });
  } catch {
    throw new ToolError("The connection's secret begins with whsec_, but the rest is not base64.");
  }
}

/** No more is read than the model could be told, so an endless answer costs nothing. */
async function startOf({ body }: Response): Promise<string> {
  let text = '';
  for await (const piece of body?.pipeThrough(new TextDecoderStream()) ?? []) {
    text += piece;
    if (text.length > LIMITS.toolResultChars) break;
  }
  return text;
}
