import { hasCode, type ToolConfig } from '@tutti/protocol';
import { keepsCallGoing, mayHandOver, seatOf, type LiveState } from '@tutti/rooms';
import * as z from 'zod';
import { ToolError, type Tool, type ToolRules } from '../tool.ts';
import { builtIn, type BuiltInSetup } from './built-in.ts';

export interface Colleague {
  id: string;
  name: string;
}

/** The two ways in which an agent leaves. Both wait for its last words, and it can take only one. */
export class Exits {
  readonly #setup: BuiltInSetup;
  #taken = false;

  constructor(setup: BuiltInSetup) {
    this.#setup = setup;
  }

  endCall(rules: ToolRules): Tool[] {
    const { live, agentId } = this.#setup;
    // A show decides when its calls end.
    if (seatOf(live.state, agentId).part) return [];
    const tool = builtIn({
      name: 'end_call',
      description: 'End the call, once the caller has said goodbye or asked you to hang up.',
      rules,
      schema: z.object({}),
      refusal: ({ id }) =>
        mayEnd(live.state, id) ? undefined : 'Others are in this call, so only a host can end it.',
      run: (_, { asker }) => {
        this.#afterReply('end the call', async () => {
          // Someone may have joined during the goodbye.
          if (mayEnd(live.state, asker.id))
            await live.execute({ type: 'end', reason: 'ended_by_agent' });
        });
        const content = 'The call ends when you finish this reply. Say a short goodbye.';
        return Promise.resolve({ content, spoken: 'Goodbye.' });
      },
    });
    return [tool];
  }

  /** In the order listed, without any that has been deleted. */
  async colleagues({ agentIds }: ToolConfig & { kind: 'hand_over' }): Promise<Colleague[]> {
    const found = await Promise.all(
      agentIds.map((id) =>
        this.#setup.db.versions.latest(id).then(
          ({ config }) => [{ id, name: config.name }],
          (error: unknown) => {
            if (hasCode(error, 'not_found')) return [];
            throw error;
          },
        ),
      ),
    );
    return found.flat();
  }

  handOver(rules: ToolRules, colleagues: readonly Colleague[]): Tool[] {
    const { live, agentId } = this.#setup;
    const seat = seatOf(live.state, agentId);
    const byName = new Map<string, Colleague>();
    for (const each of colleagues.filter(({ id }) => mayHandOver(live.state, seat, id))) {
      byName.set(byName.has(each.name) ? `${each.name} (${each.id})` : each.name, each);
    }
    const [first, ...others] = byName.keys();
    if (first === undefined) return [];
    const agent = z.enum([first, ...others]);
    const tool = builtIn({
      name: 'hand_over',
      description:
        'Hand the call over to another AI agent, who is better placed to help. They take your place, and know what has been said.',
      rules,
      schema: z.object({ agent: others.length === 0 ? agent.default(first) : agent }),
      run: (args) => {
        const to = byName.get(args.agent);
        if (!to) throw new ToolError(`There is no agent named ${args.agent}.`);
        this.#afterReply('hand over', () => live.execute({ type: 'handOver', agentId, to }));
        return Promise.resolve({
          content: `${to.name} takes over when you finish this reply. Say so in one sentence.`,
          spoken: `I'll hand you over to ${to.name}.`,
        });
      },
    });
    return [tool];
  }

  #afterReply(name: string, leave: () => Promise<void>): void {
    const { inBackground, whenQuiet } = this.#setup;
    if (this.#taken) throw new ToolError('You are leaving this call already. Finish your reply.');
    this.#taken = true;
    inBackground(name, async (signal) => {
      try {
        await whenQuiet();
        signal.throwIfAborted();
        await leave();
      } finally {
        this.#taken = false;
      }
    });
  }
}

/** One attendee must not end everyone's call. */
function mayEnd({ participants }: LiveState, askerId: string): boolean {
  if (participants.get(askerId)?.role === 'host') return true;
  return participants.values().every((each) => each.id === askerId || !keepsCallGoing(each));
}
