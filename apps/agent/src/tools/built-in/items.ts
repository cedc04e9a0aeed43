import { seatOf } from '@tutti/rooms';
import * as z from 'zod';
import { sendErrand } from '../room-exchange.ts';
import type { Tool, ToolRules } from '../tool.ts';
import { builtIn, type BuiltInSetup } from './built-in.ts';

const WORDING = {
  give: {
    description: 'Give an item to the group that is visiting you.',
    content: (item: string): string => `The group now has ${item}.`,
    spoken: (item: string): string => `${item} is yours.`,
  },
  take: {
    description: 'Take an item from the group that is visiting you.',
    content: (item: string): string => `The group no longer has ${item}.`,
    spoken: (item: string): string => `I'll take ${item}.`,
  },
};

/** None unless the agent is playing a part. The show's director applies the show's own rules. */
export function itemTool(
  action: 'give' | 'take',
  rules: ToolRules,
  { live, agentId }: BuiltInSetup,
): Tool[] {
  const { part, participantId: seatId } = seatOf(live.state, agentId);
  if (!part?.itemNames?.length || part.standing === 'waiting') return [];
  const { description, content, spoken } = WORDING[action];
  const tool = builtIn({
    name: `${action}_item`,
    description,
    rules,
    schema: z.object({ item: z.enum(part.itemNames) }),
    async run({ item }, use) {
      const request = { type: 'item', id: use.id, seatId, action, itemName: item } as const;
      await sendErrand(live, use, { request, fromId: null });
      return { content: content(item), spoken: spoken(item) };
    },
  });
  return [tool];
}
