import type { ToolConfig } from '@tutti/protocol';
import { sendErrand } from './room-exchange.ts';
import { checkArguments } from './schema/check-arguments.ts';
import type { ToolboxSetup } from './setup.ts';
import { ToolError, type Tool } from './tool.ts';

/** It goes to the one socket that carries the asker's audio, and not to their second screens. */
export function clientTool(
  config: ToolConfig & { kind: 'client' },
  { live, agentId }: ToolboxSetup,
): Tool {
  const { name, description, parameters } = config;
  return {
    name,
    description,
    parameters,
    rules: config,
    check: (args) => checkArguments(parameters, args),
    async run(use) {
      const { id, asker } = use;
      const gone = new ToolError(`${asker.name}'s app is no longer connected.`);
      if (!asker.connected || !asker.link) throw gone;
      const { socketId } = asker.link;
      const request = { id, agentId, tool: name, arguments: use.arguments };
      const content = await sendErrand(live, use, {
        request: { type: 'client-tool', socketId, request },
        fromId: asker.id,
        requireHope: ({ participants }) => {
          const now = participants.get(asker.id);
          if (!now?.connected || now.link?.socketId !== socketId) throw gone;
        },
      });
      return { content };
    },
  };
}
